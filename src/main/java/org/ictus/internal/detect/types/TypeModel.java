package org.ictus.internal.detect.types;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.OneVsOne;
import org.ictus.internal.svm.Standardiser;

/**
 * Names a seizure's type. Immutable, and shared between beds.
 *
 * @param classes their names, in the order in which the SVM numbers them
 * @param trainedOn in words: how many windows and patients
 * @param accuracy the share of windows that its recipe named rightly, in patients left out of
 *     training; NaN if that was not kept
 */
public record TypeModel(
    TypeFeatures front,
    List<String> classes,
    Standardiser scaling,
    OneVsOne svm,
    String trainedOn,
    double accuracy) {
  /** The class of signal that is no seizure. */
  public static final String NORMAL = "normal";

  private static final Pattern LABEL = Pattern.compile("[a-z0-9_]{1,32}");

  public TypeModel {
    classes = List.copyOf(classes);
    int width = front.width();
    boolean fits =
        classes.size() == svm.classes()
            && !(accuracy < 0 || accuracy > 1)
            && classes.stream().allMatch(TypeModel::isClassName)
            && isRow(scaling.means(), width)
            && isRow(scaling.deviations(), width)
            && Arrays.stream(scaling.deviations()).allMatch(deviation -> deviation > 0)
            && svm.machines().stream().allMatch(machine -> fits(machine, width));
    if (!fits) {
      throw new BadInputException("its parts do not fit one another");
    }
  }

  public static boolean isClassName(String name) {
    return LABEL.matcher(name).matches();
  }

  /** Whether a class is named for signal with nothing in it. */
  public static boolean isBackground(String name) {
    return List.of(NORMAL, "background", "bckg", "other").contains(name);
  }

  public String classify(double[] row) {
    double[] scaled = new double[row.length];
    scaling.apply(row, scaled);
    return classes.get(svm.classify(scaled));
  }

  private static boolean fits(BinarySvm machine, int width) {
    return isRow(machine.weights(), machine.supportVectors().length)
        && Arrays.stream(machine.supportVectors()).allMatch(vector -> isRow(vector, width))
        && Double.isFinite(machine.decision(new double[width]));
  }

  private static boolean isRow(double[] values, int length) {
    return values.length == length && Arrays.stream(values).allMatch(Double::isFinite);
  }
}
