package org.ictus.internal.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.detect.Focus;
import org.jspecify.annotations.Nullable;

/**
 * An hour or more of one person's real EEG, spliced, with synthetic patterns and a known truth. It
 * tests what a person is told, and supports no accuracy figure.
 */
public final class Night {
  /** What happens in a stretch of the night. */
  public enum Kind {
    /** Synthetic discharges at 2.8 to 3.5 a second, for 12 minutes. */
    STATUS,
    /** A real seizure after minutes of background. */
    FIRST,
    /** The same seizure again, 25 to 45 s after the one before. */
    LATER,
    /** The same seizure twice, with 6 to 10 s of background between: one with a lull. */
    LULLED,
    /** A synthetic pattern that is no seizure. */
    HARMLESS
  }

  /**
   * One stretch, in seconds from the night's start.
   *
   * @param side null if it is not known
   * @param hz NaN if it is not known
   * @param restartSeconds when the monitor is started again during it; 0 if it is not
   */
  public record Truth(
      Kind kind,
      String name,
      double from,
      double to,
      Focus.@Nullable Side side,
      double hz,
      int restartSeconds) {}

  private static final List<Focus.Side> SIDES =
      List.of(Focus.Side.LEFT, Focus.Side.RIGHT, Focus.Side.BILATERAL);
  private static final int HOUR_SECONDS = 3600;
  private static final int STATUS_SECONDS = 720;
  private static final int HARMLESS_SECONDS = 90;
  private static final int QUIET_SECONDS = 150;

  public final Patient patient;
  public final List<Truth> truths = new ArrayList<>();

  private Night(Patient patient) {
    this.patient = patient;
  }

  /**
   * Status on each side and on both, the last with a restart in it, and harmless patterns between.
   */
  public static Night ofStatus(Spliced background, Random random) {
    var night = new Night(background.looped(HOUR_SECONDS + 600).patient());
    var sides = new ArrayList<>(SIDES);
    Collections.shuffle(sides, random);
    double at = QUIET_SECONDS;
    for (int i = 0; i < sides.size(); i++) {
      night.addHarmless(at, 2 * i, random);
      night.addHarmless(at + 2 * HARMLESS_SECONDS, 2 * i + 1, random);
      at += 3 * HARMLESS_SECONDS + QUIET_SECONDS;
      night.addStatus(
          at, sides.get(i), i == sides.size() - 1 ? (int) at + random.nextInt(60, 600) : 0, random);
      at += STATUS_SECONDS + QUIET_SECONDS;
    }
    return night;
  }

  /** Each seizure in turn comes in a cluster of three, with a lull, and with a restart in it. */
  public static Night ofSeizures(
      Spliced background, Map<String, Spliced> seizures, Focus.@Nullable Side side, Random random) {
    var pieces = new ArrayList<Spliced>();
    var truths = new ArrayList<Truth>();
    Spliced quiet = background.looped(HOUR_SECONDS);
    DoubleSupplier now = () -> pieces.stream().mapToDouble(Spliced::seconds).sum();
    DoubleConsumer rest =
        seconds -> {
          int from = random.nextInt(QUIET_SECONDS);
          pieces.add(quiet.cut(from, from + seconds));
        };
    seizures.forEach(
        (name, seizure) -> {
          for (Kind kind : List.of(Kind.FIRST, Kind.LATER, Kind.LATER, Kind.LULLED, Kind.FIRST)) {
            rest.accept(kind == Kind.LATER ? random.nextInt(25, 46) : QUIET_SECONDS);
            double from = now.getAsDouble();
            pieces.add(seizure);
            if (kind == Kind.LULLED) {
              rest.accept(random.nextInt(6, 11));
              pieces.add(seizure.cut(seizure.seconds() / 3, seizure.seconds()));
            }
            boolean restarts =
                !truths.isEmpty() && truths.get(truths.size() - 1).kind == Kind.LULLED;
            int restart =
                restarts ? (int) (from + random.nextDouble(0.1, 0.5) * seizure.seconds()) : 0;
            truths.add(new Truth(kind, name, from, now.getAsDouble(), side, Double.NaN, restart));
          }
        });
    rest.accept(
        Math.max(QUIET_SECONDS, HOUR_SECONDS - QUIET_SECONDS - now.getAsDouble()) + QUIET_SECONDS);
    var night = new Night(Spliced.joined(pieces).patient());
    night.truths.addAll(truths);
    return night;
  }

  /** An arousal or a movement every five minutes. */
  public static Night ofSleep(Spliced sleep, Random random) {
    var night = new Night(sleep.looped(HOUR_SECONDS).patient());
    for (int at = QUIET_SECONDS; at < HOUR_SECONDS - QUIET_SECONDS; at += 300) {
      boolean moves = random.nextBoolean();
      double seconds = random.nextDouble(3, 10);
      DoubleUnaryOperator wave =
          moves ? Patterns.noise(0.5, 4, 120, random) : Patterns.noise(8, 12, 25, random);
      night.patient.add(
          at,
          at + seconds,
          t -> Math.sin(Math.PI * t / seconds) * wave.applyAsDouble(t),
          label -> random.nextDouble(0.3, 1));
      night.patient.add(
          at, at + seconds, Patterns.noise(18, 45, 20, random), label -> random.nextDouble(0.3, 1));
      night.truths.add(
          new Truth(
              Kind.HARMLESS,
              moves ? "movement" : "arousal",
              at,
              at + seconds,
              null,
              Double.NaN,
              0));
    }
    return night;
  }

  private void addStatus(double from, Focus.Side side, int restartSeconds, Random random) {
    double hz = random.nextDouble(2.8, 3.5);
    double microvolts = random.nextDouble(120, 350);
    patient.add(
        from, from + STATUS_SECONDS, discharges(hz, microvolts, random), field(side, random));
    truths.add(
        new Truth(
            Kind.STATUS,
            Math.round(microvolts) + " uV",
            from,
            from + STATUS_SECONDS,
            side,
            hz,
            restartSeconds));
  }

  private void addHarmless(double from, int turn, Random random) {
    record Pattern(String name, DoubleUnaryOperator wave, ToDoubleFunction<String> field) {}
    double microvolts = random.nextDouble(80, 250);
    ToDoubleFunction<String> anywhere = field(SIDES.get(random.nextInt(SIDES.size())), random);
    Pattern pattern =
        switch (turn) {
          case 0 ->
              new Pattern(
                  "periodic discharges",
                  discharges(random.nextDouble(0.8, 2.2), microvolts, random),
                  anywhere);
          case 1 ->
              new Pattern(
                  "rhythmic delta",
                  Patterns.rhythm(random.nextDouble(1, 2.3), microvolts / 2, 0.2),
                  anywhere);
          case 2 ->
              new Pattern(
                  "tremor",
                  Patterns.rhythm(random.nextDouble(4, 6), microvolts / 2, 0.15),
                  anywhere);
          case 3 ->
              new Pattern(
                  "heartbeat",
                  Patterns.train(
                      Patterns.moments(random.nextDouble(1, 3), 0.02, random.nextLong()),
                      microvolts / 3,
                      Patterns.heartbeat()),
                  Patterns.field(at -> at.x() / 4));
          case 4 ->
              new Pattern(
                  "bad electrode",
                  discharges(random.nextDouble(2.8, 4), microvolts, random),
                  Patterns.around("C3", 0.1));
          default ->
              new Pattern(
                  "tooth-brushing",
                  brushing(random.nextDouble(3.5, 5.5), microvolts / 2, random),
                  anywhere);
        };
    patient.add(from, from + HARMLESS_SECONDS, pattern.wave, pattern.field);
    truths.add(
        new Truth(Kind.HARMLESS, pattern.name, from, from + HARMLESS_SECONDS, null, Double.NaN, 0));
  }

  private static DoubleUnaryOperator brushing(double hz, double microvolts, Random random) {
    DoubleUnaryOperator strokes = Patterns.rhythm(hz, microvolts, 0.3);
    DoubleUnaryOperator muscle = Patterns.noise(20, 45, 0.3, random);
    return t ->
        strokes.applyAsDouble(t) + Math.max(0, strokes.applyAsDouble(t)) * muscle.applyAsDouble(t);
  }

  private static DoubleUnaryOperator discharges(double hz, double microvolts, Random random) {
    DoubleUnaryOperator shape =
        random.nextInt(4) == 0
            ? Patterns.triphasic()
            : Patterns.sharpWave(random.nextDouble(0.012, 0.03), random.nextDouble(0.25, 0.6));
    return Patterns.train(
        Patterns.moments(hz, random.nextDouble(0.01, 0.08), random.nextLong()), microvolts, shape);
  }

  private static ToDoubleFunction<String> field(Focus.Side side, Random random) {
    List<String> centres =
        side == Focus.Side.LEFT ? List.of("T7", "F7", "C3", "P7") : List.of("T8", "F8", "C4", "P8");
    return side == Focus.Side.BILATERAL
        ? Patterns.generalised()
        : Patterns.around(centres.get(random.nextInt(centres.size())), random.nextDouble(1.5, 2.5));
  }
}
