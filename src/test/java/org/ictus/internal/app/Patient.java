package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;

/** One patient of {@code chbmit-onset}, and a reviewer who goes by the data set's labels. */
record Patient(String subject, List<LabelledRecording> recordings) {
  private static final double EARLY_SECONDS = 5;
  private static final double LATE_SECONDS = 10;

  static Patient of(Path folder) {
    return new Patient(
        folder.getFileName().toString(),
        DataSets.discover(List.of(folder), InputOverrides.NONE).recordings());
  }

  static double[] samples(Recording recording) {
    DoubleStream.Builder values = DoubleStream.builder();
    try (SignalReader reader = recording.read()) {
      for (var block = new SampleBlock(); reader.read(block); ) {
        Arrays.stream(
                block.microvolts(),
                block.offset(),
                block.offset() + block.count() * block.channels())
            .forEach(values);
      }
    }
    return values.build().toArray();
  }

  /**
   * One recording as a bed saw it.
   *
   * @param seizure its label, in the bed's signal time
   */
  record Played(List<Alarm> alarms, Period seizure) {
    boolean isTrue(Alarm alarm) {
      return alarm.announced().orElseThrow().raisedS() >= seizure.from() - EARLY_SECONDS
          && alarm.announced().orElseThrow().raisedS() <= seizure.to() + LATE_SECONDS;
    }

    OptionalDouble delaySeconds() {
      return alarms.stream()
          .filter(this::isTrue)
          .mapToDouble(
              alarm -> Math.max(0, alarm.announced().orElseThrow().raisedS() - seizure.from()))
          .min();
    }

    long falseStarts() {
      return alarms.stream().filter(alarm -> !isTrue(alarm)).count();
    }

    void markIfMissed(Rig rig) {
      if (delaySeconds().isEmpty()) {
        rig.api.post(
            Rig.BED_PATH + "/missed-seizure",
            Json.line(Map.of("onset_at", rig.at(seizure.from()), "end_at", rig.at(seizure.to()))));
      }
    }
  }

  static Played play(Rig rig, LabelledRecording labelled) throws InterruptedException {
    double start = rig.bed().status().signalSeconds();
    LabelledEvent label = labelled.seizures().get(0);
    List<Alarm> alarms = rig.play(labelled.recording().layout(), samples(labelled.recording()));
    double end = Math.min(start + label.endSeconds(), rig.bed().status().signalSeconds());
    return new Played(alarms, new Period(start + label.onsetSeconds(), end));
  }
}
