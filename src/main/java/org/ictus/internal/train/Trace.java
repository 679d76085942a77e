package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.ictus.internal.detect.FrontEnd;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.RowStream;
import org.ictus.internal.detect.Scorer;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.scoring.trial.Run;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** The rows that the detector's front end makes of an excerpt, kept for learning. Immutable. */
final class Trace {
  /** What a row costs in memory beyond its values, in half floats. */
  static final int OVERHEAD_NUMBERS = 14;

  /** A labelled end is rough, and the EEG just after it is neither seizure nor background. */
  private static final double UNSURE_AFTER_SECONDS = 10;

  /** One window. A channel that was unusable has no row. */
  static final class Window {
    final double endSeconds;
    private final char[][] rows;
    private final char[] historySeconds;

    private Window(double endSeconds, double[][] values, boolean[] usable, double[] history) {
      this.endSeconds = endSeconds;
      rows = new char[values.length][];
      for (int channel = 0; channel < values.length; channel++) {
        rows[channel] = usable[channel] ? narrowed(values[channel]) : NO_ROW;
      }
      historySeconds = narrowed(history);
    }

    boolean usable(int channel) {
      return rows[channel].length > 0;
    }

    int[] usableChannels() {
      int[] usable = new int[rows.length];
      int count = 0;
      for (int channel = 0; channel < rows.length; channel++) {
        if (usable(channel)) {
          usable[count++] = channel;
        }
      }
      return Arrays.copyOf(usable, count);
    }

    double value(int channel, int column) {
      return HalfFloat.widen(rows[channel][column]);
    }

    double historySeconds(int channel) {
      return HalfFloat.widen(historySeconds[channel]);
    }

    /** A copy of a usable channel's row. */
    double[] row(int channel) {
      char[] halves = rows[channel];
      double[] row = new double[halves.length];
      for (int column = 0; column < row.length; column++) {
        row[column] = HalfFloat.widen(halves[column]);
      }
      return row;
    }

    private static char[] narrowed(double[] values) {
      char[] halves = new char[values.length];
      for (int i = 0; i < values.length; i++) {
        halves[i] = HalfFloat.narrow(values[i]);
      }
      return halves;
    }
  }

  private static final char[] NO_ROW = {};

  final Excerpt excerpt;
  final List<String> channels;
  final List<Window> windows = new ArrayList<>();

  /** What was added to the EEG, if anything. */
  final Overlay.@Nullable Added added;

  /** The same EEG with the same discharge added at a smaller size, if this has one. */
  final @Nullable Trace smaller;

  private final double windowSeconds;

  Trace(Excerpt excerpt, FrontEnd front, @Nullable Overlay overlay) {
    this.excerpt = excerpt;
    added = overlay == null ? null : overlay.added;
    windowSeconds = front.conditioning().windowSeconds();
    var collector =
        new Collector(
            front, overlay == null ? excerpt.source().recording().layout() : overlay.layout());
    channels =
        collector.stream.conditioner().derivations().stream().map(Derivation::label).toList();
    collector.read(overlay);
    Overlay weaker = overlay == null ? null : overlay.smaller();
    smaller = weaker == null ? null : new Trace(excerpt, front, weaker);
  }

  /** The labelled seizures, or the added one. */
  List<LabelledEvent> seizures() {
    return added != null && added.isSeizure()
        ? List.of(
            LabelledEvent.seizure(
                excerpt.fromSeconds() + added.tellingSeconds(),
                Overlay.TOTAL_SECONDS - added.tellingSeconds()))
        : excerpt.seizures();
  }

  /** The windows that touch no seizure; with an overlay, only those that hold an added artefact. */
  List<Window> background() {
    if (added != null && added.isSeizure()) {
      return List.of();
    }
    double from =
        added == null ? 0 : excerpt.fromSeconds() + Overlay.ONSET_SECONDS + windowSeconds / 2;
    return windows.stream()
        .filter(window -> window.endSeconds >= from && isBackground(window))
        .toList();
  }

  private boolean isBackground(Window window) {
    return excerpt.source().unknownTime().stream()
            .noneMatch(span -> span.overlaps(window.endSeconds - windowSeconds, window.endSeconds))
        && excerpt.source().seizures().stream()
            .noneMatch(
                seizure ->
                    window.endSeconds > seizure.onsetSeconds()
                        && window.endSeconds - windowSeconds
                            < seizure.endSeconds() + UNSURE_AFTER_SECONDS);
  }

  /** The windows that end in a seizure, and of which it fills at least this share. */
  List<Window> during(LabelledEvent seizure, double filledShare) {
    double from =
        seizure.onsetSeconds() + Math.min(filledShare * windowSeconds, seizure.durationSeconds());
    return windows.stream()
        .filter(
            window ->
                window.endSeconds >= from - 0.05
                    && window.endSeconds <= seizure.endSeconds() + 0.05)
        .toList();
  }

  /** Scores these rows as the detector would, except that no alarm holds the baseline. */
  Run run(Model model) {
    var replay = new Replay(model);
    double[] scores = windows.stream().mapToDouble(replay::score).toArray();
    double[] ends = windows.stream().mapToDouble(window -> window.endSeconds).toArray();
    return new Run(
        model,
        excerpt.fromSeconds(),
        excerpt.toSeconds(),
        excerpt.source().seizures(),
        excerpt.source().unknownTime(),
        ends,
        scores);
  }

  /** Hands windows of this trace to a model's scorer. */
  final class Replay {
    private final Scorer scorer;
    private final double[][] rows = new double[channels.size()][];
    private final boolean[] usable = new boolean[rows.length];
    private final double[] historySeconds = new double[rows.length];

    Replay(Model model) {
      scorer = new Scorer(model, rows.length, Simd.preferred());
    }

    double score(Window window) {
      load(window);
      return scorer.score(rows, usable, historySeconds);
    }

    /** Each channel's decision; the array is reused. */
    double[] decide(Window window) {
      load(window);
      return scorer.decide(rows, usable, historySeconds);
    }

    private void load(Window window) {
      for (int channel = 0; channel < rows.length; channel++) {
        usable[channel] = window.usable(channel);
        rows[channel] = window.row(channel);
        historySeconds[channel] = window.historySeconds(channel);
      }
    }
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Training was interrupted.");
    }
  }

  private final class Collector implements RowStream.Listener {
    private final Recording recording = excerpt.source().recording();
    private final double rateHz = recording.layout().rateHz();
    private final long firstSample = Math.round(excerpt.fromSeconds() * rateHz);
    private final RowStream stream;

    Collector(FrontEnd front, StreamLayout layout) {
      stream = new RowStream(front, layout, Simd.preferred(), this);
    }

    void read(@Nullable Overlay overlay) {
      long endSample = Math.round(excerpt.toSeconds() * rateHz);
      long next = firstSample;
      var block = new SampleBlock();
      var part = new SampleBlock();
      try (SignalReader reader = recording.read()) {
        while (reader.read(block) && block.firstSample() < endSample) {
          stopIfInterrupted();
          long from = Math.max(firstSample, block.firstSample());
          long to = Math.min(endSample, block.firstSample() + block.count());
          if (from < to) {
            int offset = block.offset() + (int) (from - block.firstSample()) * block.channels();
            part.wrap(block.microvolts(), offset, block.channels(), (int) (to - from));
            part.place(from, from - next, 0);
            if (overlay != null) {
              overlay.addTo(part, from - firstSample);
            }
            stream.accept(part);
            next = to;
          }
        }
      }
    }

    @Override
    public void window(double[][] rows, boolean[] usable, double[] historySeconds) {
      double endSeconds = firstSample / rateHz + stream.conditioner().seconds();
      if (added == null || endSeconds >= excerpt.fromSeconds() + Overlay.ONSET_SECONDS - 1) {
        windows.add(new Window(endSeconds, rows, usable, historySeconds));
      }
    }

    @Override
    public void interrupted() {}
  }
}
