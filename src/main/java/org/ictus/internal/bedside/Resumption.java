package org.ictus.internal.bedside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.KeptStay;
import org.jspecify.annotations.Nullable;

/**
 * A bed's stay as the last monitor left it. A bed is better watched with its defaults than not at
 * all, so what cannot be taken up is only a fault to tell of.
 *
 * @param started the patient as the monitor was started
 * @param patient the same with what had been chosen for them
 * @param isPersonal whether anything but EEG would pass to the next patient, if it is not the same
 *     one
 */
public record Resumption(
    KeptStay kept,
    Patient started,
    Patient patient,
    boolean isResumed,
    boolean isPersonal,
    List<String> faults) {
  /** The stay's id is null if the bed has none. */
  public static Resumption of(
      BedSettings bed,
      Mode mode,
      @Nullable String stayId,
      Function<String, Optional<KeptStay>> stays,
      Path stateFolder) {
    var faults = new ArrayList<String>();
    Optional<KeptStay> found = Optional.empty();
    boolean personal = false;
    try {
      found = Optional.ofNullable(stayId).flatMap(stays);
      personal =
          found.filter(Resumption::isPersonal).isPresent()
              || found
                  .map(left -> left.stay().admission().origin().before())
                  .flatMap(stays)
                  .filter(Resumption::isPersonal)
                  .isPresent();
    } catch (BadInputException e) {
      faults.add(
          "This bed's stay could not be read, so it is left as it is and a new one begins. "
              + e.getMessage());
    }
    KeptStay kept =
        found.orElseGet(
            () ->
                KeptStay.begin(
                    stateFolder,
                    Admission.unnamed(bed.name())
                        .from(new Admission.Origin(null, mode == Mode.LIVE, null, null))));
    try {
      kept.store().mend();
    } catch (IOException e) {
      faults.add("Some of this stay's EEG could not be taken up. " + e.getMessage());
    }
    Patient patient = bed.arriving();
    Settings chosen = kept.stay().settings();
    if (chosen != null) {
      Settings settings = chosen.under(patient);
      patient = patient.with(settings.controls());
      try {
        patient = patient.with(PersonalModels.load(settings.model(), bed.model(), stateFolder));
      } catch (BadInputException e) {
        faults.add("This patient's own model was not restored. " + e.getMessage());
      }
    }
    return new Resumption(
        kept,
        bed.arriving(),
        patient,
        personal || kept.store().period().isPresent(),
        personal,
        faults);
  }

  private static boolean isPersonal(KeptStay kept) {
    Stay stay = kept.stay();
    return stay.admission().admitted() != null
        || stay.settings() != null
        || !stay.marks().isEmpty();
  }

  /** Whose stay it is, as a sentence for the person who started the monitor. */
  public Optional<String> notice() {
    Admission admission = kept.stay().admission();
    if (admission.empty()) {
      return Optional.of(
          "The bed is empty, and nobody is watched there until a patient is admitted.");
    }
    String since =
        Optional.ofNullable(admission.admitted())
            .or(() -> kept.store().period().map(Period::from))
            .map(at -> ", since " + LocalTimes.inFull(Period.instant(at)))
            .orElse("");
    Model model = patient.model();
    return Optional.of(
            "Resuming the stay of %s%s, with %s. If it is someone else, admit them."
                .formatted(
                    admission.whose(),
                    since,
                    (model.equals(started.model()) ? "the general model " : "their personal model ")
                        + model.name()))
        .filter(any -> isResumed);
  }
}
