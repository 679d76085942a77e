package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.signal.Conditioning;

/** The recordings that a model can use, and the rest with the reason for each. */
public record TrainingData(List<LabelledRecording> recordings, List<LeftOut> leftOut) {
  /** The TUSZ folder that is kept for a final test. */
  public static final String TEST_PARTITION = "eval";

  /** What may be trained on: all that is {@link #scorable} and not in TUSZ's test folder. */
  public static TrainingData of(DataSets data, Conditioning conditioning) {
    return scorable(data, conditioning)
        .without(
            r ->
                isReserved(r)
                    ? Optional.of(
                        r.recording().path()
                            + " is in TUSZ's eval folder, which is never trained on.")
                    : Optional.empty());
  }

  /** The recordings that are long and fast enough to be analysed. */
  public static TrainingData scorable(DataSets data, Conditioning conditioning) {
    return new TrainingData(data.recordings(), data.leftOut())
        .without(r -> whyNot(r.recording(), conditioning));
  }

  public static boolean isReserved(LabelledRecording recording) {
    return TEST_PARTITION.equals(recording.origin().partition());
  }

  public static double backgroundHours(List<LabelledRecording> recordings) {
    return recordings.stream()
            .mapToDouble(
                r ->
                    r.recording().durationSeconds()
                        - LabelledEvent.totalSeconds(r.unknownTime())
                        - r.seizures().stream().mapToDouble(LabelledEvent::durationSeconds).sum())
            .sum()
        / 3600;
  }

  public static List<Map<String, String>> json(List<LeftOut> leftOut) {
    return leftOut.stream()
        .<Map<String, String>>map(
            file -> new TreeMap<>(Map.of("file", file.file().toString(), "reason", file.reason())))
        .toList();
  }

  private TrainingData without(Function<LabelledRecording, Optional<String>> objection) {
    var kept = new ArrayList<LabelledRecording>();
    var dropped = new ArrayList<LeftOut>();
    for (LabelledRecording recording : recordings) {
      objection
          .apply(recording)
          .ifPresentOrElse(
              reason -> dropped.add(new LeftOut(recording.recording().path(), reason)),
              () -> kept.add(recording));
    }
    if (kept.isEmpty()) {
      throw new BadInputException("No recording can be used. " + dropped.get(0).reason());
    }
    return new TrainingData(kept, Stream.concat(leftOut.stream(), dropped.stream()).toList());
  }

  private static Optional<String> whyNot(Recording recording, Conditioning conditioning) {
    try {
      recording.requireSeconds(conditioning.windowSeconds());
    } catch (BadInputException tooShort) {
      return Optional.of(String.valueOf(tooShort.getMessage()));
    }
    try {
      conditioning.requireSuits(recording.layout());
      return Optional.empty();
    } catch (BadInputException tooSlow) {
      return Optional.of(recording.path() + ": " + tooSlow.getMessage());
    }
  }
}
