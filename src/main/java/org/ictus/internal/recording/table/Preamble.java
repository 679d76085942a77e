package org.ictus.internal.recording.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.recording.io.Decimals;

/**
 * What the lines above a table's samples say of the EEG. What they say of a heart rate or another
 * sensor is passed over.
 */
final class Preamble {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?<![a-z])(?<key>sampl[a-z]*[ _-]?(?:rate|freq[a-z]*)|sampling|samples per second|srate|sfreq|fs|rate)"
              + "[\\W_]{0,3}(?<unitBefore>k?Hz)?\\W{1,4}(?:eeg_)?(?<value>\\d+(?:[.,]\\d+)?)\\s*(?<unit>[a-z/%]*)");
  private static final Pattern UNIT =
      Pattern.compile("(?i)\\b(?:units?|in)[\\s:=,;]+([nmu\u00b5\u03bc]?V|\\w*volts?)\\b");
  private static final Pattern OTHER_SUBJECT =
      Pattern.compile(
          "(?i)(?<![a-z])(acc|gyro|imu|mot|e[ckmo]g|ppg|gsr|video|audio|aux|heart|pulse|resp|batter|original)");
  private static final Pattern EEG_SUBJECT =
      Pattern.compile("(?i)[\\W_]*(eeg|data|signal|acquisition|recording)?[\\W_]*");
  private static final Pattern NOT_A_FREQUENCY =
      Pattern.compile("(?i)bpm|/min|[mu]?s|sec|seconds|min|bits?|%");
  private static final Pattern FIELD_END = Pattern.compile("[,;|\\t]");

  /** A bare "rate" below this, with no unit, is more likely a pulse. */
  private static final double MIN_BARE_RATE_HZ = 100;

  private Preamble() {}

  /** NaN if the lines give no sampling rate, or several. */
  static double rateHz(List<TableHead.Line> lines) {
    var rates = new HashSet<Double>();
    for (TableHead.Line line : lines) {
      for (Matcher match = RATE.matcher(line.text()); match.find(); ) {
        String subject = subject(line.text(), match.start());
        String unit =
            Objects.requireNonNullElse(match.group("unitBefore"), match.group("unit"))
                .toLowerCase(Locale.ROOT);
        double rateHz =
            Decimals.parse(match.group("value"))
                * (unit.equals("khz") || unit.equals("k") ? 1000 : 1);
        boolean isSampling =
            !match.group("key").equalsIgnoreCase("rate")
                || (EEG_SUBJECT.matcher(subject).matches()
                    && (unit.endsWith("hz") || rateHz >= MIN_BARE_RATE_HZ));
        if (isSampling && !isAboutAnother(subject) && !NOT_A_FREQUENCY.matcher(unit).matches()) {
          rates.add(rateHz);
        }
      }
    }
    return rates.size() == 1 ? rates.iterator().next() : Double.NaN;
  }

  static Optional<String> unit(List<TableHead.Line> lines) {
    return lines.stream()
        .flatMap(
            line ->
                UNIT.matcher(line.text())
                    .results()
                    .filter(match -> !isAboutAnother(subject(line.text(), match.start()))))
        .map(match -> match.group(1))
        .findFirst();
  }

  /** The few words before a statement, which say what it is about. */
  private static String subject(String line, int end) {
    String[] fields = FIELD_END.split(line.substring(Math.max(0, end - 40), end), -1);
    return fields[fields.length - 1];
  }

  private static boolean isAboutAnother(String subject) {
    return OTHER_SUBJECT.matcher(subject).find()
        && !subject.toUpperCase(Locale.ROOT).contains("EEG");
  }
}
