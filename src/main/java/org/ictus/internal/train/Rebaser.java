package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
final class Rebaser implements WindowRows {
  private static final double MIN_HISTORY_SECONDS = 6;
  private static final int MIN_QUIET_WINDOWS = 5;
  private static final int MAX_QUIET_WINDOWS = 60;
  private static final double QUANTILE = 0.3;

  private record Wiring(String person, List<String> channels) {}

  private final int[] changeColumns;
  private final int[] sourceColumns;

  /** Each baseline is by channel and then feature. */
  private final Map<Wiring, List<double[][]>> donated = new HashMap<>();

  Rebaser(FrontEnd front, List<Trace> real) {
    List<ContextFeature> changes =
        front.context().stream()
            .filter(feature -> feature.kind() == ContextFeature.Kind.CHANGE)
            .toList();
    changeColumns = Machines.columns(front, changes.stream().map(ContextFeature::name).toList());
    sourceColumns = Machines.columns(front, changes.stream().map(ContextFeature::of).toList());
    real.forEach(this::donate);
  }

  /** Whether there is a sound baseline to give this window. */
  boolean serves(Episode episode, Trace.Window window) {
    return !donors(episode.trace()).isEmpty() || own(episode, window) != null;
  }

  @Override
  public List<double[]> of(Episode episode, Trace.Window window, Random random) {
    Trace.Window own = own(episode, window);
    List<double[][]> donors = donors(episode.trace());
    double[][] borrowed =
        !donors.isEmpty() && (own == null || random.nextBoolean())
            ? donors.get(random.nextInt(donors.size()))
            : null;
    var rows = new ArrayList<double[]>();
    for (int channel : window.usableChannels()) {
      double[] row = window.row(channel);
      for (int i = 0; i < changeColumns.length; i++) {
        if (borrowed != null) {
          row[changeColumns[i]] = row[sourceColumns[i]] - borrowed[channel][i];
        } else if (own != null && own.usable(channel)) {
          row[changeColumns[i]] =
              row[sourceColumns[i]]
                  - own.value(channel, sourceColumns[i])
                  + own.value(channel, changeColumns[i]);
        }
      }
      rows.add(row);
    }
    return rows;
  }

  private List<double[][]> donors(Trace trace) {
    return trace.added == null ? donated.getOrDefault(wiring(trace), List.of()) : List.of();
  }

  /** The window whose baseline is sound for this one: in a seizure, the last before its onset. */
  private static Trace.@Nullable Window own(Episode episode, Trace.Window window) {
    Excerpt excerpt = episode.trace().excerpt;
    LabelledEvent seizure = episode.seizure();
    Trace.Window at =
        seizure == null
            ? window
            : episode.trace().windows.stream()
                .takeWhile(earlier -> earlier.endSeconds <= seizure.onsetSeconds())
                .reduce((a, b) -> b)
                .orElse(null);
    boolean startsInSeizure =
        excerpt.seizures().stream()
            .anyMatch(first -> first.onsetSeconds() < excerpt.fromSeconds() + MIN_HISTORY_SECONDS);
    return at == null
            || startsInSeizure
            || Arrays.stream(at.usableChannels())
                .noneMatch(channel -> at.historySeconds(channel) >= MIN_HISTORY_SECONDS)
        ? null
        : at;
  }

  private void donate(Trace trace) {
    List<Trace.Window> background = trace.background();
    double[][] levels = new double[trace.channels.size()][sourceColumns.length];
    for (int c = 0; c < levels.length; c++) {
      int channel = c;
      List<Trace.Window> quiet =
          background.stream()
              .filter(window -> window.usable(channel))
              .limit(MAX_QUIET_WINDOWS)
              .toList();
      if (quiet.size() < MIN_QUIET_WINDOWS) {
        return;
      }
      Arrays.setAll(levels[channel], i -> quantile(quiet, channel, sourceColumns[i]));
    }
    donated.computeIfAbsent(wiring(trace), unused -> new ArrayList<>()).add(levels);
  }

  private static double quantile(List<Trace.Window> windows, int channel, int column) {
    double[] sorted = new double[windows.size()];
    Arrays.setAll(sorted, i -> windows.get(i).value(channel, column));
    Arrays.sort(sorted);
    return sorted[(int) Math.round(QUANTILE * (sorted.length - 1))];
  }

  private static Wiring wiring(Trace trace) {
    return new Wiring(trace.excerpt.person(), trace.channels);
  }
}
