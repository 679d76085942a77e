package org.ictus.internal.reading;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.ReadAhead;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;

/**
 * A recording, as people read it. Its EEG can be read at once, while {@link #analyse} is still
 * running.
 */
public final class FileReading implements Reading {
  private final Recording recording;
  private final KeptFile kept;
  private final FileVerdicts verdicts;
  private final Stay stay;

  private final Analysis analysis;

  private FileReading(Recording recording, double start) {
    this.recording = recording;
    kept = new KeptFile(recording, start);
    verdicts = new FileVerdicts(recording, start);
    stay = new Stay(Admission.unnamed(InputFiles.name(recording.path())), kept);
    analysis = new Analysis(kept, stay);
    Mark.of("", recording.annotations(), start).forEach(stay::put);
    verdicts.marks().forEach(stay::put);
  }

  /** The clock is the header's start, as local time. A file that has none begins with 1970. */
  public static FileReading open(Recording recording) {
    LocalDateTime start = recording.start();
    return new FileReading(
        recording,
        start == null
            ? 0
            : Period.seconds(
                Period.instant(Period.seconds(start.atZone(ZoneId.systemDefault()).toInstant()))));
  }

  /** Runs the detector and the trends over the file, once. An interrupt ends it early. */
  public void analyse(Model model, OperatingPoint point) {
    try (SignalReader reader = ReadAhead.of(recording.read(), analysis::samples)) {
      var episodes =
          new Episodes(
              (step, episode) -> {
                if (step == Episodes.Step.ENDED) {
                  analysis.found(episode);
                }
              });
      var detector =
          new Detector(
              model,
              recording.layout(),
              Simd.preferred(),
              decision -> {
                episodes.follow(decision);
                analysis.decided(decision);
              });
      detector.operateAt(point);
      for (var block = new SampleBlock(); reader.read(block); ) {
        detector.accept(block);
      }
      episodes.interrupt(recording.durationSeconds());
    } finally {
      analysis.finish();
    }
  }

  /** For a caller that runs the detector itself, in place of {@link #analyse}. */
  public Analysis analysis() {
    return analysis;
  }

  /** What was wrong with the file's labels, as sentences. */
  public List<String> warnings() {
    return verdicts.warnings();
  }

  @Override
  public Stay stay() {
    return stay;
  }

  @Override
  public boolean clockKnown() {
    return recording.start() != null;
  }

  @Override
  public OptionalDouble analysedTo() {
    double seconds = analysis.doneSeconds();
    return Double.isInfinite(seconds)
        ? OptionalDouble.empty()
        : OptionalDouble.of(kept.timeline().start() + seconds);
  }

  @Override
  public Optional<Path> labelsFile() {
    return Optional.of(verdicts.labelsFile());
  }

  @Override
  public synchronized Mark save(Mark mark, Actor actor) {
    verdicts.change(mark.id(), mark);
    return stay.said(mark);
  }

  @Override
  public synchronized void remove(Mark mark, Actor actor) {
    verdicts.change(mark.id(), null);
    stay.remove(mark.id());
  }
}
