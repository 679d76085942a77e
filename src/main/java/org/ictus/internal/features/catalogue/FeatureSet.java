package org.ictus.internal.features.catalogue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.features.FeatureFamily;
import org.ictus.internal.features.WindowFunction;

/** A choice of named features, in catalogue order. Immutable. */
public final class FeatureSet {
  /** The features chosen from one family, and the column of the first. */
  record Part(FeatureFamily family, List<String> names, int firstColumn) {}

  private static final List<String> KNOWN = new FeatureSet(name -> true).names;

  /** The names that select only themselves, as all of a model's do. */
  private static final Set<String> LEAVES = leaves();

  /** For a model that reads the samples themselves. */
  public static final FeatureSet NONE = new FeatureSet(name -> false);

  private final List<Part> parts = new ArrayList<>();
  private final List<String> names;

  private FeatureSet(Predicate<String> chosen) {
    var all = new ArrayList<String>();
    for (FeatureFamily family : FeatureCatalogue.FAMILIES) {
      List<String> picked = family.names().stream().filter(chosen).toList();
      if (!picked.isEmpty()) {
        parts.add(new Part(family, picked, all.size()));
        all.addAll(picked);
      }
    }
    names = List.copyOf(all);
  }

  /** From a comma-separated list, as {@link #of}. */
  public static FeatureSet parse(String list) {
    return of(List.of(list.split(",", -1)));
  }

  /** From full names, dotted prefixes such as {@code msld.variance}, or {@code all}. */
  public static FeatureSet of(List<String> selectors) {

    var chosen = new HashSet<String>();
    for (String selector : selectors) {
      List<String> found =
          LEAVES.contains(selector)
              ? List.of(selector)
              : KNOWN.stream().filter(name -> selects(selector.strip(), name)).toList();
      if (found.isEmpty()) {
        String families =
            KNOWN.stream()
                .map(name -> name.split("\\.", 2)[0])
                .distinct()
                .collect(Collectors.joining(", "));
        throw new BadInputException(
            "No feature is named '%s'. Give all, or names or dotted prefixes under: %s."
                .formatted(selector, families));
      }
      chosen.addAll(found);
    }
    if (chosen.isEmpty()) {
      throw new BadInputException("No features were chosen.");
    }
    return new FeatureSet(chosen::contains);
  }

  private static Set<String> leaves() {
    var leaves = new HashSet<>(KNOWN);
    for (String name : KNOWN) {
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        leaves.remove(name.substring(0, dot));
      }
    }
    return leaves;
  }

  private static boolean selects(String selector, String name) {
    return selector.equalsIgnoreCase("all")
        || (name + ".")
            .regionMatches(/* ignoreCase= */ true, 0, selector + ".", 0, selector.length() + 1);
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }

  /** The columns that a classifier should see as logarithms. */
  public int[] energyColumns() {
    return parts.stream()
        .flatMap(part -> part.names().stream().filter(part.family()::isEnergy))
        .mapToInt(names::indexOf)
        .toArray();
  }

  /** Refuses a window that is too short, naming the feature that needs the most. */
  public void requireFits(int windowSamples, double rateHz) {
    String neediest = "";
    int needed = 0;
    for (Part part : parts) {
      for (String name : part.names()) {
        if (part.family().minSamples(name) > needed) {
          needed = part.family().minSamples(name);
          neediest = name;
        }
      }
    }
    if (windowSamples < needed) {
      throw new BadInputException(
          "A window of %s samples is too short: %s needs %s samples (%s s at %s Hz)."
              .formatted(
                  windowSamples,
                  neediest,
                  needed,
                  Numbers.plain(Math.ceil(100 * needed / rateHz) / 100),
                  Numbers.plain(rateHz)));
    }
  }

  /** The plain form of every chosen feature. */
  public WindowFunction wholeWindow(int windowSamples, double rateHz) {
    requireFits(windowSamples, rateHz);
    List<WindowFunction> functions =
        parts.stream().map(p -> p.family().wholeWindow(p.names(), windowSamples, rateHz)).toList();
    return (window, out, offset) -> {
      for (int i = 0; i < functions.size(); i++) {
        functions.get(i).compute(window, out, offset + parts.get(i).firstColumn());
      }
    };
  }

  List<Part> parts() {
    return parts;
  }
}
