package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.features.rhythm.Rhythms;

/** The columns of the scalp recipe's rows, and which of them each machine reads. */
final class ScalpInputs {
  static final String FEATURES =
      "msld.variance.1,msld.variance.2,msld.variance.4,msld.variance.8,hjorth,envelope";

  private static final String POWERS =
      "(spectrum\\.(power|latest)\\.|tone:power\\.).*|evolution:power|envelope\\..*\\.latest";
  private static final String SIZES = "hjorth\\.activity|envelope\\..*\\.floor";
  private static final String LEVELS = POWERS + "|" + SIZES;

  /** For each kind of context that is made from other columns, a pattern of their names. */
  private static final List<Map.Entry<ContextFeature.Kind, String>> DERIVED =
      List.of(
          Map.entry(
              ContextFeature.Kind.TREND,
              "hjorth\\.mobility|envelope\\..*\\.(spread|kurtosis)|envelope\\..*\\.skew|tone:(repeat.*|peakiness|entropy)|evolution:prominence"),
          Map.entry(ContextFeature.Kind.RISE, "hjorth\\.(activity|mobility)"),
          Map.entry(
              ContextFeature.Kind.FOCUS,
              "hjorth\\.mobility|envelope\\..*\\.floor|tone:power\\.[1-58]"),
          Map.entry(ContextFeature.Kind.FIELD, SIZES + "|tone:repeat\\.signal"),
          Map.entry(
              ContextFeature.Kind.ASYMMETRY,
              "envelope\\.slope\\.floor|tone:power\\.[2-5]|tone:repeat\\.signal"),
          Map.entry(
              ContextFeature.Kind.OVERALL,
              "hjorth\\.(activity|mobility)|envelope\\.slope\\.(floor|spread|kurtosis)|tone:(repeat.*|peakiness|share\\.[1238])|evolution:(prominence|age|reach|consistency)|trend:tone:repeat\\.signal"),
          Map.entry(
              ContextFeature.Kind.CHANGE,
              LEVELS + "|tone:(entropy|repeat\\.signal)|evolution:prominence"));

  private ScalpInputs() {}

  /**
   * Whether a column is a logarithm of power: those all move together when an amplifier's gain
   * does.
   */
  static boolean isLevel(String column) {
    return column.matches("(overall:)?(" + LEVELS + ")");
  }

  static List<ContextFeature> context(List<String> measured, Set<ContextFeature.Kind> kinds) {
    var context = new ArrayList<ContextFeature>();
    Rhythms.TONES.forEach(name -> context.add(new ContextFeature(ContextFeature.Kind.TONE, name)));
    Rhythms.EVOLUTION.forEach(
        name -> context.add(new ContextFeature(ContextFeature.Kind.EVOLUTION, name)));
    ContextFeature.SYNCHRONIES.forEach(
        name -> context.add(new ContextFeature(ContextFeature.Kind.SYNCHRONY, name)));
    ContextFeature.DISCHARGES.forEach(
        name -> context.add(new ContextFeature(ContextFeature.Kind.DISCHARGE, name)));
    Stream.of(ContextFeature.FRONT, ContextFeature.RIGHT)
        .forEach(axis -> context.add(new ContextFeature(ContextFeature.Kind.PLACE, axis)));
    context.removeIf(feature -> !kinds.contains(feature.kind()));
    for (Map.Entry<ContextFeature.Kind, String> derived : DERIVED) {
      if (kinds.contains(derived.getKey())) {
        Stream.concat(measured.stream(), List.copyOf(context).stream().map(ContextFeature::name))
            .filter(name -> name.matches(derived.getValue()))
            .forEach(name -> context.add(new ContextFeature(derived.getKey(), name)));
      }
    }
    return context;
  }

  /**
   * Without a baseline, a band's power says more of the person than of a seizure. And a seizure may
   * be anywhere; only a personal model asks where.
   */
  static List<String> general(FrontEnd front) {
    List<String> shapes =
        front.columns().stream()
            .filter(name -> !name.matches(POWERS + "|(change|place):.*"))
            .filter(name -> !name.equals(ContextFeature.DEFINED_SEIZURE.name()))
            .toList();
    return shapes.isEmpty() ? front.features() : shapes;
  }

  /** Empty if no column is a change from the baseline. */
  static List<String> change(FrontEnd front) {
    List<String> changes =
        front.columns().stream().filter(name -> name.startsWith("change:")).toList();
    return changes.isEmpty()
        ? changes
        : Stream.concat(
                general(front).stream()
                    .filter(name -> !name.matches("hjorth\\.activity|envelope\\.signal\\.floor")),
                changes.stream())
            .toList();
  }
}
