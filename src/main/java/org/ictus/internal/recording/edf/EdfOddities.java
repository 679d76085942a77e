package org.ictus.internal.recording.edf;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * What an EDF header's free text says of the EEG. Nothing else of the patient's field leaves here.
 */
public final class EdfOddities {
  private static final int PATIENT_AT = 8;
  private static final int TEXT_BYTES = 80;
  private static final int LABEL_BYTES = 16;

  /** EDF+ gives a code, the sex, the date of birth and the name, and then what it likes. */
  private static final Pattern PATIENT = Pattern.compile("\\S+ \\S+ (\\d\\d-\\w{3}-\\d{4}) .*");

  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("dd-MMM-uuuu")
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);

  /** A baby born early has a newborn's EEG for about this long. */
  private static final int NEWBORN_DAYS = 90;

  private static final int LAST_PLACEHOLDER_YEAR = 2000;

  private EdfOddities() {}

  /**
   * Reads a header that has been found sound.
   *
   * @param eegLabels only these signals' transducers count
   */
  public static Set<Oddity> of(Path file, @Nullable LocalDateTime start, List<String> eegLabels) {
    int signals = (int) Decimals.parse(head(file, 0).substring(EdfHeader.BLOCK_BYTES - 4).strip());
    String header = head(file, signals);
    Set<Oddity> found = Oddity.spokenOf(header.substring(PATIENT_AT, PATIENT_AT + 2 * TEXT_BYTES));
    for (int i = 0; i < signals; i++) {
      int label = EdfHeader.BLOCK_BYTES + i * LABEL_BYTES;
      int transducer = EdfHeader.BLOCK_BYTES + signals * LABEL_BYTES + i * TEXT_BYTES;
      if (eegLabels.contains(header.substring(label, label + LABEL_BYTES).strip())) {
        found.addAll(Oddity.spokenOf(header.substring(transducer, transducer + TEXT_BYTES)));
      }
    }
    Matcher patient = PATIENT.matcher(header.substring(PATIENT_AT, PATIENT_AT + TEXT_BYTES));
    if (start != null && patient.matches() && isNewborn(patient.group(1), start.toLocalDate())) {
      found.add(Oddity.NEWBORN);
    }
    return found;
  }

  private static String head(Path file, int signals) {
    byte[] bytes = InputFiles.head(file, EdfHeader.BLOCK_BYTES * (signals + 1));
    return new String(bytes, StandardCharsets.ISO_8859_1).replace('\0', ' ');
  }

  /** Anonymisers write a New Year's Day for both dates. */
  private static boolean isNewborn(String birthDate, LocalDate recorded) {
    try {
      LocalDate born = LocalDate.parse(birthDate, DATE);
      long days = ChronoUnit.DAYS.between(born, recorded);
      boolean placeholder =
          born.getDayOfYear() == 1 && (days == 0 || born.getYear() <= LAST_PLACEHOLDER_YEAR);
      return days >= 0 && days < NEWBORN_DAYS && !placeholder;
    } catch (DateTimeParseException notADate) {
      return false;
    }
  }
}
