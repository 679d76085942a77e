package org.ictus.internal.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.eeg.LabelledEvent;

/** Writes synthetic recordings in the layout and label forms of the TUH Seizure Corpus. */
public final class TuszFolder {
  private final Path root;
  private int rateHz = 250;
  private String montage = "01_tcp_ar";

  /** The value of each electrode of {@link EdfBuilder#TEN_TWENTY}, by its index there. */
  @FunctionalInterface
  public interface Eeg {
    double microvolts(int electrode, double seconds);
  }

  public TuszFolder(Path root) {
    this.root = root;
  }

  /** For the recordings added from now on. */
  public TuszFolder rate(int newRateHz) {
    rateHz = newRateHz;
    return this;
  }

  /**
   * {@code 01_tcp_ar}, {@code 02_tcp_le} or {@code 03_tcp_ar_a}, for the recordings added from now
   * on.
   */
  public TuszFolder montage(String newMontage) {
    montage = newMontage;
    return this;
  }

  /**
   * Writes {@code PARTITION/PATIENT/s00N_2013/MONTAGE/PATIENT_s00N_t000.edf} with its {@code
   * .csv_bi} and its {@code .csv}, which has the seizures' types, and returns the EDF's path.
   */
  public Path add(
      String partition,
      String patient,
      int session,
      int seconds,
      Eeg eeg,
      List<LabelledEvent> seizures) {
    String name = String.format(Locale.ROOT, "%s_s%03d_t000", patient, session);
    Path folder =
        root.resolve(partition)
            .resolve(patient)
            .resolve(String.format(Locale.ROOT, "s%03d_2013", session))
            .resolve(montage);
    String reference = montage.contains("_le") ? "-LE" : "-REF";
    var edf = new EdfBuilder(seconds);
    for (int i = 0; i < EdfBuilder.TEN_TWENTY.size(); i++) {
      int electrode = i;
      edf.signal(
          "EEG " + EdfBuilder.TEN_TWENTY.get(i).toUpperCase(Locale.ROOT) + reference,
          rateHz,
          time -> eeg.microvolts(electrode, time));
    }
    edf.signals(
        rateHz, List.of("EEG EKG1" + reference, "EEG 31" + reference, "PHOTIC" + reference));
    edf.signal("IBI", "sec", 1, 0, 100, time -> 0);
    var binary = new StringBuilder(heading(name, seconds));
    var typed = new StringBuilder(binary);
    for (LabelledEvent seizure : seizures) {
      binary.append(row("TERM", seizure.onsetSeconds(), seizure.endSeconds(), "seiz"));
      typed.append(row("FP1-F7", seizure.onsetSeconds(), seizure.endSeconds(), seizure.type()));
      typed.append(
          row(
              "F7-T3",
              seizure.onsetSeconds() + seizure.durationSeconds() / 4,
              seizure.endSeconds(),
              seizure.type()));
    }
    SafeFiles.replace(folder.resolve(name + ".csv_bi"), binary.toString());
    SafeFiles.replace(folder.resolve(name + ".csv"), typed.toString());
    return edf.write(folder.resolve(name + ".edf"));
  }

  private static String heading(String name, int seconds) {
    return "# version = csv_v1.0.0\n# bname = "
        + name
        + "\n# duration = "
        + seconds
        + ".00 secs\n# montage_file = nedc_eas_default_montage.txt\n#\nchannel,start_time,stop_time,label,confidence\n";
  }

  private static String row(String channel, double start, double stop, String label) {
    return String.format(Locale.ROOT, "%s,%.4f,%.4f,%s,1.0000\n", channel, start, stop, label);
  }
}
