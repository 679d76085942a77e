package org.ictus.internal.device.replay;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Format;
import org.jspecify.annotations.Nullable;

/** Plays files in turn, each as a stream of its own. */
public final class ReplaySource implements Source {
  /** Each step wakes two threads, which in a large ward costs more than detection does. */
  private static final double STEP_SECONDS = 0.125;

  private record Item(Recording recording, StreamStart start) {}

  private final List<Item> items;
  private final double speed;

  private ReplaySource(List<Item> items, double speed) {
    this.items = items;
    this.speed = speed;
  }

  /** Opens every file now, so that a bad one is refused before the first plays. */
  public static ReplaySource open(
      List<Path> files, Profile profile, InputOverrides overrides, double speed) {
    return new ReplaySource(
        RecordingFiles.expand(files).stream().map(file -> item(file, profile, overrides)).toList(),
        speed);
  }

  private static Item item(Path file, Profile profile, InputOverrides overrides) {
    Recording recording = ProfiledRecordings.open(file, profile, overrides);
    var notes = new ArrayList<>(recording.notes());
    if (profile.scale() != 1 && (recording.isBonn() || recording.format() == Format.TABLE)) {
      notes.add(
          "A profile's scale is for live sources only; this file's values are not taken as counts.");
    }
    List<LabelledEvent> seizures = null;
    try {
      Labels labels = LabelFinder.beside(recording);
      if (labels != null) {
        seizures = labels.seizures();
        notes.addAll(labels.notes());
      }
    } catch (BadInputException unusable) {
      // Labels only add a comparison; the signal can be watched without them.
      notes.add("Its labels are left out. " + unusable.getMessage());
    }
    return new Item(
        recording,
        new StreamStart(
            file.toString(),
            profile.withRails(recording.layout()),
            List.copyOf(notes),
            seizures,
            file.toString(),
            startOf(recording),
            recording.annotations()));
  }

  /** A header's time has no zone, and is taken to be this machine's. */
  private static @Nullable Instant startOf(Recording recording) {
    LocalDateTime start = recording.start();
    return start == null ? null : start.atZone(ZoneId.systemDefault()).toInstant();
  }

  public List<Recording> recordings() {
    return items.stream().map(Item::recording).toList();
  }

  /** Whether every file is a Bonn record. */
  public boolean isBonn() {
    return recordings().stream().allMatch(Recording::isBonn);
  }

  /** Refuses, by name, a file that cannot fill one window. */
  public void requireSeconds(double windowSeconds) {
    recordings().forEach(recording -> recording.requireSeconds(windowSeconds));
  }

  @Override
  public String description() {
    String first = items.get(0).start().name();
    return items.size() == 1 ? first : first + " and " + (items.size() - 1) + " more";
  }

  @Override
  public Mode mode() {
    return Mode.REPLAY;
  }

  @Override
  public void run(SampleSink sink) throws InterruptedException {
    for (Item item : items) {
      sink.begin(item.start());
      play(item.recording(), sink);
    }
  }

  private void play(Recording recording, SampleSink sink) throws InterruptedException {
    var read = new SampleBlock();
    var step = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      var pacer = new Pacer(recording.layout().rateHz(), speed);
      while (reader.read(read)) {
        if (read.gapSamples() > 0) {
          sink.trouble("The recording has a gap here.");
        }
        for (int done = 0; done < read.count(); done += step.count()) {
          int count = Math.min(pacer.samplesIn(STEP_SECONDS), read.count() - done);
          pacer.awaitSamples(read.firstSample() + done + count);
          step.wrap(
              read.microvolts(), read.offset() + done * read.channels(), read.channels(), count);
          step.place(
              read.firstSample() + done, done == 0 ? read.gapSamples() : 0, System.nanoTime());
          sink.accept(step);
        }
      }
    }
  }
}
