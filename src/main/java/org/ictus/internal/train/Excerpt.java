package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;

/** A stretch of a recording to learn from. */
record Excerpt(LabelledRecording source, double fromSeconds, double toSeconds) {
  private static final double BACKGROUND_PIECE_SECONDS = 180;
  private static final double LEAD_IN_SECONDS = 90;
  private static final double MAX_SEIZURE_SECONDS = 120;

  /**
   * The whole recordings if their rows fit the budget. Otherwise a random sample that does, of
   * seizures with their lead-in and of background, taken from each person in turn.
   *
   * @param budget how many numbers the rows may hold in all
   */
  static List<Excerpt> choose(
      List<LabelledRecording> recordings, FrontEnd front, long budget, long seed) {
    double perChannelSecond =
        (front.columns().size() + Trace.OVERHEAD_NUMBERS) / front.conditioning().hopSeconds();
    var channels = new HashMap<StreamLayout, Integer>();
    ToDoubleFunction<Excerpt> cost =
        excerpt ->
            excerpt.seconds()
                * perChannelSecond
                * channels.computeIfAbsent(
                    excerpt.source.recording().layout(),
                    layout -> front.conditioning().montage().derive(layout).size());
    List<Excerpt> whole =
        recordings.stream().map(r -> new Excerpt(r, 0, r.recording().durationSeconds())).toList();
    if (whole.stream().mapToDouble(cost).sum() <= budget) {
      return whole;
    }
    var seizures = new ArrayList<Excerpt>();
    var background = new ArrayList<Excerpt>();
    recordings.forEach(recording -> cut(recording, seizures, background));
    var random = new Random(seed);
    var chosen = new ArrayList<>(take(seizures, cost, budget / 2.0, random));
    chosen.addAll(take(background, cost, budget - chosen.stream().mapToDouble(cost).sum(), random));
    return chosen;
  }

  double seconds() {
    return toSeconds - fromSeconds;
  }

  /** Who this is, for weighting people equally. */
  String person() {
    return source.origin().personOrRecord();
  }

  List<LabelledEvent> seizures() {
    return source.seizures().stream()
        .filter(seizure -> seizure.onsetSeconds() < toSeconds && seizure.endSeconds() > fromSeconds)
        .toList();
  }

  private static void cut(
      LabelledRecording recording, List<Excerpt> seizures, List<Excerpt> background) {
    double reached = 0;
    for (LabelledEvent seizure : recording.seizures()) {
      double from = Math.max(reached, seizure.onsetSeconds() - LEAD_IN_SECONDS);
      cutBackground(recording, reached, from, background);
      seizures.add(
          new Excerpt(
              recording,
              from,
              Math.min(seizure.endSeconds(), seizure.onsetSeconds() + MAX_SEIZURE_SECONDS)));
      reached = seizure.endSeconds();
    }
    cutBackground(recording, reached, recording.recording().durationSeconds(), background);
  }

  private static void cutBackground(
      LabelledRecording recording, double from, double to, List<Excerpt> pieces) {
    for (double start = from; start < to; start += BACKGROUND_PIECE_SECONDS) {
      pieces.add(new Excerpt(recording, start, Math.min(to, start + BACKGROUND_PIECE_SECONDS)));
    }
  }

  private static List<Excerpt> take(
      List<Excerpt> pieces, ToDoubleFunction<Excerpt> cost, double budget, Random random) {
    record Turn(Excerpt piece, int round) {}
    Collections.shuffle(pieces, random);
    var rounds = new HashMap<String, Integer>();
    var turns = new ArrayList<Turn>();
    pieces.forEach(
        piece -> turns.add(new Turn(piece, rounds.merge(piece.person(), 1, Integer::sum))));
    turns.sort(Comparator.comparingInt(Turn::round));
    var taken = new ArrayList<Excerpt>();
    double left = budget;
    for (Turn turn : turns) {
      left -= cost.applyAsDouble(turn.piece());
      if (left < 0 && !taken.isEmpty()) {
        break;
      }
      taken.add(turn.piece());
    }
    return taken;
  }
}
