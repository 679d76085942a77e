package org.ictus.internal.study.export;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.features.WindowFunction;
import org.ictus.internal.features.catalogue.FeatureCatalogue;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Writes features of the unfiltered signal: a line for each channel of each window. */
public final class FeatureCsv {
  /** Sample entropy compares all pairs, so beyond this one value takes seconds. */
  private static final int SLOW_ENTROPY_SAMPLES = 100_000;

  private final FeatureSet set;
  private final @Nullable Double windowSeconds;
  private final @Nullable Double hopSeconds;

  /** With no window, each recording is one; with no hop, windows lie end to end. */
  public FeatureCsv(FeatureSet set, @Nullable Double windowSeconds, @Nullable Double hopSeconds) {
    if (windowSeconds == null && hopSeconds != null) {
      throw new BadInputException("--hop needs --window, such as --window 4 --hop 0.5.");
    }
    this.set = set;
    this.windowSeconds = windowSeconds;
    this.hopSeconds = hopSeconds;
  }

  /** Checks every recording before the first line is written. */
  public void write(List<Recording> recordings, PrintWriter out, Consumer<String> notes) {
    recordings.forEach(recording -> check(recording, notes));
    out.print(
        Csv.line(
            Stream.concat(Stream.of("file", "channel", "start_s"), set.names().stream()).toList()));
    for (Recording recording : recordings) {
      long undefined = writeRows(recording, out);
      out.flush();
      if (undefined > 0) {
        notes.accept(
            "%s: %s values are left empty: they are undefined on a flat or missing signal."
                .formatted(recording.path(), undefined));
      }
    }
  }

  private void check(Recording recording, Consumer<String> notes) {
    recording.notes().forEach(note -> notes.accept(recording.path() + ": " + note));
    if (windowSeconds == null && !recording.gaps().isEmpty()) {
      throw new BadInputException(
          recording.path()
              + " has gaps, so it is not one window. Give --window, such as --window 4.");
    }
    int samples = windowSamples(recording);
    double rateHz = recording.layout().rateHz();
    recording.requireSeconds(samples / rateHz);
    try {
      set.requireFits(samples, rateHz);
      hopSamples(recording);
    } catch (BadInputException e) {
      throw new BadInputException(recording.path() + ": " + e.getMessage(), e);
    }
    if (samples > SLOW_ENTROPY_SAMPLES
        && set.names().stream().anyMatch(n -> n.contains("sampen"))) {
      notes.accept(
          "%s: sample entropy of %s samples at once is very slow. Consider a shorter --window."
              .formatted(recording.path(), samples));
    }
  }

  private int windowSamples(Recording recording) {
    double seconds = windowSeconds == null ? recording.durationSeconds() : windowSeconds;
    long samples = Math.round(seconds * recording.layout().rateHz());
    // Beside the window itself, each family keeps up to six scratch copies of one channel.
    long families =
        FeatureCatalogue.FAMILIES.stream()
            .filter(f -> !Collections.disjoint(f.names(), set.names()))
            .count();
    double bytes =
        (double) samples * Double.BYTES * (recording.layout().channelCount() + 6 * families);
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0 || samples > Integer.MAX_VALUE / 8) {
      recording.requireSeconds(seconds);
      throw new BadInputException(
          "%s s of %s do not fit in memory as one window. Give a shorter --window."
              .formatted(Numbers.plain(seconds), recording.path()));
    }
    return (int) samples;
  }

  private long hopSamples(Recording recording) {
    if (hopSeconds == null) {
      return windowSamples(recording);
    }
    long samples = Math.round(hopSeconds * recording.layout().rateHz());
    if (samples < 1) {
      throw new BadInputException("--hop is shorter than one sample. Give it in seconds.");
    }
    return samples;
  }

  /** Returns how many values were undefined. */
  private long writeRows(Recording recording, PrintWriter out) {
    StreamLayout layout = recording.layout();
    int samples = windowSamples(recording);
    WindowFunction features = set.wholeWindow(samples, layout.rateHz());

    double[] window = new double[samples];
    double[] values = new double[set.size()];
    long undefined = 0;
    long written = 0;
    try (var windows = new Windows(recording.read(), samples, hopSamples(recording))) {
      for (; windows.next(); written++) {
        Number start = Csv.plain(windows.firstSample() / layout.rateHz());
        for (int channel = 0; channel < layout.channelCount(); channel++) {
          windows.samples().copy(channel, window);
          features.compute(window, values, 0);
          var cells =
              new ArrayList<Object>(
                  List.of(recording.path(), layout.channels().get(channel).label(), start));
          for (double value : values) {
            cells.add(value);
            undefined += Double.isFinite(value) ? 0 : 1;
          }
          out.print(Csv.line(cells));
        }
      }
    }
    if (written == 0) {
      throw new BadInputException(
          recording.path()
              + " has no stretch between its gaps as long as the window. Shorten --window.");
    }
    return undefined;
  }
}
