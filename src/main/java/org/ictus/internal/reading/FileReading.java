package org.ictus.internal.reading;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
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
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.store.MarkLog;

/**
 * A recording, as people read it. Its EEG can be read at once, while {@link #analyse} is still
 * running.
 */
public final class FileReading implements Reading {
  private final Recording recording;
  private final KeptFile kept;
  private final FileVerdicts verdicts;
  private final Admission admission = Admission.unnamed();

  /** The file's annotations, and what the detector has found. */
  private final MarkLog found = new MarkLog();

  private final Analysis analysis;

  private FileReading(Recording recording, double start) {
    this.recording = recording;
    kept = new KeptFile(recording, start);
    verdicts = new FileVerdicts(recording, start);
    analysis = new Analysis(kept, found);
    List<Annotation> annotations = recording.annotations();
    for (int i = 0; i < annotations.size(); i++) {
      Annotation note = annotations.get(i);
      double onset = start + note.onsetSeconds();
      double end = note.durationSeconds() > 0 ? onset + note.durationSeconds() : onset;
      if (!note.text().equals(Annotation.PADDING)) {
        found.add(
            new Mark(
                "annotation-" + i,
                Mark.Kind.ANNOTATION,
                start,
                onset,
                end,
                Mark.Detail.ofText(note.text(), null),
                null));
      }
    }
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
  public String bed() {
    return InputFiles.name(recording.path());
  }

  @Override
  public Admission admission() {
    return admission;
  }

  @Override
  public boolean clockKnown() {
    return recording.start() != null;
  }

  @Override
  public Kept kept() {
    return kept;
  }

  @Override
  public List<Mark> marks() {
    var byId = new LinkedHashMap<String, Mark>();
    Stream.concat(found.all().stream(), verdicts.marks().stream())
        .forEach(mark -> byId.put(mark.id(), mark));
    return byId.values().stream().sorted(Comparator.comparingDouble(Mark::onset)).toList();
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
    return mark;
  }

  @Override
  public synchronized void remove(Mark mark, Actor actor) {
    verdicts.change(mark.id(), null);
  }
}
