package org.ictus.internal.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.edf.BdfWriter;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.stay.Admission;

/** Writes patients' reviewed EEG as a data set: BDF+ with SzCORE labels, one subject a patient. */
public final class ReviewExport {
  /** EDF's usual date for one that is withheld. */
  static final LocalDateTime NO_DATE = LocalDateTime.of(1985, 1, 1, 0, 0);

  /** What was written of one patient. */
  public record Subject(
      String subject, int recordings, double durationS, int seizures, int falseAlarms) {}

  private ReviewExport() {}

  /**
   * Exports those of some stays that have any review.
   *
   * @param target new or empty, so that no earlier export is mixed in
   */
  public static Map<Admission, Subject> write(List<Reading> stays, Path target) {
    Folders.requireEmpty(target);
    var subjects = new LinkedHashMap<Admission, Subject>();
    for (Reading stay : stays) {
      List<ReviewedEeg> reviewed = ReviewedEeg.of(stay);
      if (!reviewed.isEmpty()) {
        subjects.put(stay.admission(), write("sub-" + stay.admission().stayId(), reviewed, target));
      }
    }
    return subjects;
  }

  /** Writes all of one subject's folder, or none of it. */
  public static Subject write(String subject, List<ReviewedEeg> reviewed, Path target) {
    Path folder = target.resolve(subject).resolve("eeg");
    try {
      Folders.createPrivate(folder);
      for (int i = 0; i < reviewed.size(); i++) {
        String name =
            String.format(Locale.ROOT, "%s_task-szMonitoring_run-%03d_eeg.bdf", subject, i + 1);
        writeRecording(reviewed.get(i), folder.resolve(name));
      }
    } catch (IOException | BadInputException e) {
      if (Files.isDirectory(folder)) {
        Folders.delete(target.resolve(subject));
      }
      throw e instanceof IOException io
          ? BadInputException.cannot("write", folder, io)
          : (BadInputException) e;
    }
    return new Subject(
        subject,
        reviewed.size(),
        Numbers.rounded(reviewed.stream().mapToDouble(ReviewedEeg::seconds).sum(), 2),
        reviewed.stream().mapToInt(eeg -> eeg.seizures().size()).sum(),
        reviewed.stream().mapToInt(ReviewedEeg::falseAlarms).sum());
  }

  private static void writeRecording(ReviewedEeg eeg, Path file) throws IOException {
    try (SignalReader reader = eeg.read();
        BdfWriter writer = BdfWriter.create(file, reader.layout(), NO_DATE)) {
      var block = new SampleBlock();
      while (reader.read(block)) {
        writer.write(block);
      }
      writer.pad(Math.round((eeg.seconds() - writer.seconds()) * reader.layout().rateHz()));
    }
    LabelWriter.writeReviewed(
        file.resolveSibling(LabelNames.eventsName(file)), eeg.seizures(), eeg.seconds(), null);
  }
}
