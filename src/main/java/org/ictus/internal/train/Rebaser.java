package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.detect.ContextFeature;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.eeg.LabelledEvent;
import org.jspecify.annotations.Nullable;

/**
 * Gives training rows the baseline that they would have in a long recording.
 *
 * <p>Many public clips begin at a seizure's onset, where the stream's own baseline is the seizure.
 * Those borrow one from the same person's background. So does half of everything else, or a
 * borrowed baseline would itself be the sign of a seizure.
 */
final class Rebaser {
  private static final double MIN_HISTORY_SECONDS = 6;
  private static final int MIN_QUIET_WINDOWS = 5;
  private static final int MAX_QUIET_WINDOWS = 60;
  private static final double QUANTILE = 0.3;

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Donor(Trace trace, double[] levels) {}

  private final int[] changeColumns;
  private final int[] sourceColumns;
  private final Map<List<String>, List<Donor>> donors = new HashMap<>();

  Rebaser(FrontEnd front, List<Trace> real) {
    List<ContextFeature> changes =
        front.context().stream()
            .filter(feature -> feature.kind() == ContextFeature.Kind.CHANGE)
            .toList();
    List<String> columns = front.columns();
    changeColumns = changes.stream().map(ContextFeature::name).mapToInt(columns::indexOf).toArray();
    sourceColumns = changes.stream().map(ContextFeature::of).mapToInt(columns::indexOf).toArray();
    real.forEach(this::addDonors);
  }

  /** The row with a sound baseline, or null if there is none to give it. */
  double @Nullable [] row(Episode episode, Trace.Window window, int channel, Random random) {
    Trace trace = episode.trace();
    double[] own = ownLevels(episode, window, channel);
    List<Donor> others =
        donors.getOrDefault(key(trace, channel), List.of()).stream()
            .filter(donor -> donor.trace != trace)
            .toList();
    boolean borrow = !others.isEmpty() && (own == null || random.nextBoolean());
    double[] levels = borrow ? others.get(random.nextInt(others.size())).levels : own;
    if (levels == null) {
      return null;
    }
    double[] row = window.row(channel);
    for (int i = 0; i < levels.length; i++) {
      row[changeColumns[i]] = row[sourceColumns[i]] - levels[i];
    }
    return row;
  }

  /** In a seizure, the baseline as it stood at the onset. */
  private double @Nullable [] ownLevels(Episode episode, Trace.Window window, int channel) {
    LabelledEvent seizure = episode.seizure();
    Trace.Window at =
        seizure == null ? window : lastBefore(episode.trace(), seizure.onsetSeconds());
    boolean startsInSeizure =
        episode.trace().excerpt.seizures().stream()
            .anyMatch(
                first ->
                    first.onsetSeconds()
                        < episode.trace().excerpt.fromSeconds() + MIN_HISTORY_SECONDS);
    if (at == null
        || startsInSeizure
        || !at.usable(channel)
        || at.historySeconds(channel) < MIN_HISTORY_SECONDS) {
      return null;
    }
    return IntStream.range(0, changeColumns.length)
        .mapToDouble(i -> at.value(channel, sourceColumns[i]) - at.value(channel, changeColumns[i]))
        .toArray();
  }

  private static Trace.@Nullable Window lastBefore(Trace trace, double seconds) {
    return trace.windows.stream()
        .takeWhile(window -> window.endSeconds <= seconds)
        .reduce((a, b) -> b)
        .orElse(null);
  }

  private void addDonors(Trace trace) {
    List<Trace.Window> background = trace.background();
    for (int c = 0; c < trace.channels.size(); c++) {
      int channel = c;
      List<Trace.Window> quiet =
          background.stream()
              .filter(window -> window.usable(channel))
              .limit(MAX_QUIET_WINDOWS)
              .toList();
      if (quiet.size() >= MIN_QUIET_WINDOWS) {
        double[] levels = new double[sourceColumns.length];
        Arrays.setAll(
            levels,
            i -> quantile(quiet.stream().mapToDouble(w -> w.value(channel, sourceColumns[i]))));
        donors
            .computeIfAbsent(key(trace, channel), unused -> new ArrayList<>())
            .add(new Donor(trace, levels));
      }
    }
  }

  private static double quantile(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) Math.round(QUANTILE * (sorted.length - 1))];
  }

  private static List<String> key(Trace trace, int channel) {
    return List.of(trace.excerpt.person(), trace.channels.get(channel));
  }
}
