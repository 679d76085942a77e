package org.ictus.internal.reading;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Stay;
import org.jspecify.annotations.Nullable;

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
  private final List<Mark> found = new ArrayList<>();

  /** The ids of the stay's marks that come from {@link #verdicts}. */
  private Set<String> saidIds = Set.of();

  private FileReading(Recording recording, double start) {
    this.recording = recording;
    kept = new KeptFile(recording, start);
    verdicts = new FileVerdicts(recording, start);
    stay = new Stay(Admission.unnamed(InputFiles.name(recording.path())), kept);
    analysis = new Analysis(kept, this::found);
    Mark.of("", recording.annotations(), start).forEach(stay::put);
    showVerdicts();
  }

  private synchronized void found(Mark mark) {
    found.add(mark);
    if (!verdicts.covers(mark)) {
      stay.put(mark);
    }
  }

  private void showVerdicts() {
    Map<Boolean, List<Mark>> byCover =
        found.stream().collect(Collectors.partitioningBy(verdicts::covers));
    synchronized (stay) {
      saidIds.forEach(stay::remove);
      byCover.forEach(
          (covered, marks) -> marks.forEach(covered ? mark -> stay.remove(mark.id()) : stay::put));
      verdicts.marks().forEach(stay::put);
    }
    saidIds = verdicts.marks().stream().map(Mark::id).collect(Collectors.toSet());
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
    stay.addUntested(model.untested(recording.layout()));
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

  @Override
  public synchronized List<String> warnings() {
    return verdicts.warnings();
  }

  @Override
  public synchronized List<Period> unread(Period period) {
    return period.parts(verdicts.unread());
  }

  /** With whatever has been written beside the file meanwhile. */
  @Override
  public synchronized Stay stay() {
    if (verdicts.refresh()) {
      showVerdicts();
    }
    return stay;
  }

  @Override
  public Kept kept() {
    return kept;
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
  public synchronized Optional<Path> labelsFile() {
    return Optional.of(verdicts.labelsFile());
  }

  @Override
  public synchronized Mark save(Mark mark, Actor actor) {
    change(mark.id(), mark);
    return stay.mark(mark.id()).orElse(mark);
  }

  @Override
  public synchronized void remove(Mark mark, Actor actor) {
    change(mark.id(), null);
  }

  private void change(String id, @Nullable Mark mark) {
    try {
      verdicts.change(id, mark, found);
    } finally {
      showVerdicts();
    }
  }
}
