package org.ictus.internal.bedside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.PatientSettings;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.Migration;

/**
 * Takes up a bed's stay as the last monitor left it, and judges whether it is the same patient's.
 */
final class Resumption {
  /** After a longer break, the bed may well have been given to someone else. */
  private static final Duration LONGEST_BREAK = Duration.ofHours(2);

  private final KeptStay stay;
  private final Bed bed;
  private final Optional<Instant> lastSeenAt;
  private final List<String> faults;

  private Resumption(KeptStay stay, Bed bed, List<String> faults) {
    this.stay = stay;
    this.bed = bed;
    this.faults = faults;
    lastSeenAt = stay.store().lastStoredAt();
  }

  /**
   * A bed is better watched with its defaults than not at all, so what fails is only a {@link
   * #faults fault}.
   */
  static Resumption of(Bed bed, List<Alarm> journalled, Path stateFolder, Instant now) {
    StayFolder folder = StayFolder.present(stateFolder, bed.name());
    var faults = new ArrayList<String>();
    KeptStay stay;
    try {
      stay = KeptStay.read(folder);
    } catch (BadInputException e) {
      faults.add(
          "This bed's stay could not be read, so it is set aside and a new one begins. "
              + e.getMessage());
      stay = KeptStay.begin(folder, Admission.unnamed());
      try {
        folder.setAside(now);
      } catch (IOException stuck) {
        faults.add(
            String.valueOf(
                BadInputException.cannot("set aside", folder.path(), stuck).getMessage()));
      }
    }
    try {
      stay.store().mend();
      if (Migration.isDue(folder)) {
        Migration.inPlace(stay, stateFolder);
      }
    } catch (IOException | BadInputException e) {
      faults.add("Some of this stay's EEG could not be taken up. " + e.getMessage());
    }
    markAlarms(stay, journalled);
    stay.endMarks();
    var resumption = new Resumption(stay, bed, faults);
    resumption.restoreSettings();
    resumption.restoreBurden(now);
    return resumption;
  }

  /** The journal is written first, so a crash can leave it an alarm that the stay lacks. */
  private static void markAlarms(KeptStay stay, List<Alarm> journalled) {
    for (Alarm alarm : journalled) {
      if (alarm.kind().equals(Alarm.SEIZURE)
          && alarm.onsetAt() != null
          && alarm.onsetS() != null
          && alarm.verdict() == null
          && stay.marks().find(alarm.alarmId()).isEmpty()) {
        double onset = Period.seconds(Instant.parse(alarm.onsetAt()));
        Double end = alarm.durationS() == null ? null : Double.valueOf(onset + alarm.durationS());
        if (stay.store()
            .period()
            .filter(all -> all.from() <= onset && onset <= all.to())
            .isPresent()) {
          stay.marks()
              .add(
                  new Mark(
                      alarm.alarmId(),
                      Mark.Kind.SEIZURE,
                      onset - alarm.onsetS(),
                      onset,
                      end,
                      Mark.Detail.of(alarm),
                      null));
        }
      }
    }
  }

  private void restoreSettings() {
    Patient started = bed.patient();
    try {
      Patient saved = PatientSettings.restore(started, stay.folder().path());
      bed.switchModel(saved.model(), saved.previousModel(), Actor.NOBODY);
      if (!saved.controls().equals(started.controls())) {
        bed.apply(saved.controls(), Actor.NOBODY);
      }
    } catch (BadInputException e) {
      faults.add("This patient's controls and model were not restored. " + e.getMessage());
    }
  }

  /** Signal time starts again at 0, so earlier seizures lie before it. */
  private void restoreBurden(Instant now) {
    double zero = bed.mode() == Mode.LIVE ? Math.max(stay.end(), Period.seconds(now)) : stay.end();
    List<Period> alarms =
        stay.marks().all().stream()
            .filter(mark -> mark.kind() == Mark.Kind.SEIZURE)
            .map(mark -> mark.period(zero))
            .toList();
    List<LabelledEvent> seizures =
        Period.union(alarms).stream()
            .map(seizure -> LabelledEvent.seizure(seizure.from() - zero, seizure.seconds()))
            .toList();
    bed.resume(stay.admission().empty(), seizures);
  }

  KeptStay stay() {
    return stay;
  }

  List<String> faults() {
    return List.copyOf(faults);
  }

  /** Whether there was a stay to take up. */
  boolean isResumed() {
    return stay.admission().isByPerson() || stay.store().period().isPresent() || isPersonal();
  }

  /** Whether anything but EEG would pass to the next patient, if it is not the same one. */
  boolean isPersonal() {
    Patient patient = bed.patient();
    return stay.admission().admittedAt() != null
        || !patient.model().equals(bed.baseModel())
        || !patient.controls().excludedChannels().isEmpty()
        || Files.exists(stay.folder().marks());
  }

  /** Why a signal from this sender, at this time, may be another patient's. */
  Optional<String> doubt(String sender, Instant now) {
    String last = stay.admission().sender();
    if (last != null && !last.equals(sender)) {
      return Optional.of(
          "The signal now comes from %s, but this stay's came from %s.".formatted(sender, last));
    }
    return lastSeenAt
        .filter(seen -> Duration.between(seen, now).compareTo(LONGEST_BREAK) >= 0)
        .map(seen -> "This stay has had no signal since " + LocalTimes.inFull(seen) + ".");
  }

  /** Whose stay it is, as a sentence for the person who started the monitor. */
  Optional<String> notice() {
    Admission admission = stay.admission();
    if (admission.empty()) {
      return Optional.of(
          "The bed is empty, and nobody is watched there until a patient is admitted.");
    }
    if (!isResumed()) {
      return Optional.empty();
    }
    String whose =
        admission.patientId() == null ? "an unnamed patient" : "patient " + admission.patientId();
    String since =
        Optional.ofNullable(admission.admittedAt())
            .map(Instant::parse)
            .or(() -> stay.store().period().map(Period::fromAt))
            .map(at -> ", since " + LocalTimes.inFull(at))
            .orElse("");
    Model model = bed.patient().model();
    return Optional.of(
        "Resuming the stay of %s%s, with %s. If it is someone else, admit them."
            .formatted(
                whose,
                since,
                model.equals(bed.baseModel())
                    ? "the general model " + model.name()
                    : "their personal model " + model.name()));
  }
}
