package org.ictus.internal.soak;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.simd.Simd;

/** Counts what the checks for signal that is not EEG flag in folders of real EEG. */
public final class SignalCensus {
  private final Map<Fault, Integer> flagged = new EnumMap<>(Fault.class);
  private long windows;
  private long channelWindows;
  private long blindWindows;

  private SignalCensus() {}

  /** Prints each recording in which something is flagged, and then the totals. */
  public static void main(String[] folders) throws IOException {
    var all = new SignalCensus();
    for (String folder : folders) {
      for (Path file : recordings(Path.of(folder))) {
        var one = new SignalCensus();
        one.count(Recordings.open(file, InputOverrides.NONE));
        if (!one.flagged.isEmpty()) {
          System.out.println(file + ": " + one);
        }
        one.flagged.forEach((fault, count) -> all.flagged.merge(fault, count, Integer::sum));
        all.windows += one.windows;
        all.channelWindows += one.channelWindows;
        all.blindWindows += one.blindWindows;
      }
    }
    System.out.println("In all: " + all);
  }

  private static List<Path> recordings(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(f -> f.toString().matches("(?i).*(_eeg\\.edf|/[zonfs]\\d{3}\\.txt)"))
          .sorted()
          .toList();
    }
  }

  private void count(Recording recording) {
    var spec = Models.resolve(recording.isBonn() ? Models.BONN : Models.SCALP).conditioning();
    var conditioner = new Conditioner(recording.layout(), spec, Simd.preferred());
    var listener =
        new Conditioner.Listener() {
          @Override
          public void hop() {
            if (conditioner.windowFull()) {
              countWindow(conditioner, recording.layout().channelCount());
            }
          }

          @Override
          public void interrupted() {}
        };
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        conditioner.accept(block, listener);
      }
    }
  }

  private void countWindow(Conditioner conditioner, int channels) {
    List<Fault> faults =
        IntStream.range(0, channels).mapToObj(conditioner::fault).filter(Fault::isNotEeg).toList();
    faults.forEach(fault -> flagged.merge(fault, 1, Integer::sum));
    windows++;
    channelWindows += channels;
    if (!faults.isEmpty()
        && IntStream.range(0, conditioner.derivations().size()).noneMatch(conditioner::usable)) {
      blindWindows++;
    }
  }

  @Override
  public String toString() {
    return "%d of %d windows blind; of %d channel windows %s"
        .formatted(blindWindows, windows, channelWindows, flagged);
  }
}
