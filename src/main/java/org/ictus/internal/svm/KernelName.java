package org.ictus.internal.svm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;

/** The kernels that can be chosen by name, each sized for a number of standardised features. */
public enum KernelName {
  LINEAR,
  QUADRATIC,
  CUBIC,
  FINE_GAUSSIAN,
  MEDIUM_GAUSSIAN,
  COARSE_GAUSSIAN,
  RBF,
  MEXICAN_HAT,
  MORLET;

  /** The six presets that the papers took from MATLAB's Classification Learner. */
  public static final List<KernelName> PRESETS =
      List.of(LINEAR, QUADRATIC, CUBIC, FINE_GAUSSIAN, MEDIUM_GAUSSIAN, COARSE_GAUSSIAN);

  /** Reads a name as a user types it. */
  public static KernelName parse(String text) {
    String wanted = text.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    for (KernelName name : values()) {
      if (name.id().equals(wanted)) {
        return name;
      }
    }
    throw new BadInputException(
        "There is no kernel '%s'. Choose one of: %s."
            .formatted(
                text,
                Arrays.stream(values()).map(KernelName::id).collect(Collectors.joining(", "))));
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The kernel for rows of this width. The last three have their published widths at two features
   * and widen in proportion: left as they are, they would find no two long rows alike.
   */
  public Kernel forFeatures(int count) {
    double root = Math.sqrt(count);
    double pairs = count / 2.0;
    return switch (this) {
      case LINEAR -> new Kernel(Kernel.Type.LINEAR, 1, 0);
      case QUADRATIC -> new Kernel(Kernel.Type.POLYNOMIAL, 1, 2);
      case CUBIC -> new Kernel(Kernel.Type.POLYNOMIAL, 1, 3);
      case FINE_GAUSSIAN -> Kernel.gaussian(root / 4);
      case MEDIUM_GAUSSIAN -> Kernel.gaussian(root);
      case COARSE_GAUSSIAN -> Kernel.gaussian(root * 4);
      case RBF -> Kernel.gaussian(Math.sqrt(2) * 0.3 * pairs);
      case MEXICAN_HAT -> new Kernel(Kernel.Type.MEXICAN_HAT, 1.1 * pairs, 0);
      case MORLET -> new Kernel(Kernel.Type.MORLET, 0.3 * pairs, 0.75);
    };
  }
}
