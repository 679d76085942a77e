package org.ictus.internal.recording.edf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.ictus.internal.eeg.StreamLayout;

/** The header of a BDF+C file. It names no patient. */
record BdfHeader(
    StreamLayout layout, List<BdfScale> scales, int recordSamples, BigDecimal recordSeconds) {
  static final int RECORD_COUNT_AT = 236;
  static final int FIELD_WIDTH = 8;
  static final int SAMPLE_BYTES = 3;

  /** Room for a dozen gaps a record. */
  static final int ANNOTATION_BYTES = 160 * SAMPLE_BYTES;

  private static final int FORMAT_VERSION = 1;

  /**
   * Records last at most a second, so a crash loses little. Of those, take the length that eight
   * characters give most exactly; the exact rate goes in the recording field as well.
   */
  static BdfHeader of(StreamLayout layout) {
    double rateHz = layout.rateHz();
    int best = Math.max(1, (int) rateHz);
    for (int samples = best - 1; samples >= rateHz / 2; samples--) {
      if (error(samples, rateHz) < error(best, rateHz) - 1e-15) {
        best = samples;
      }
    }
    return new BdfHeader(
        layout,
        layout.channels().stream().map(BdfScale::of).toList(),
        best,
        duration(best, rateHz));
  }

  private static BigDecimal duration(int samples, double rateHz) {
    return new BigDecimal(number(samples / rateHz, RoundingMode.HALF_EVEN));
  }

  private static double error(int samples, double rateHz) {
    return Math.abs(duration(samples, rateHz).doubleValue() * rateHz / samples - 1);
  }

  /** As many digits as a field holds. */
  static String number(double value, RoundingMode rounding) {
    for (int decimals = FIELD_WIDTH - 2; ; decimals--) {
      String text =
          BigDecimal.valueOf(value)
              .setScale(decimals, rounding)
              .stripTrailingZeros()
              .toPlainString();
      if (text.length() <= FIELD_WIDTH || decimals == 0) {
        return text;
      }
    }
  }

  int recordBytes() {
    return scales.size() * recordSamples * SAMPLE_BYTES + ANNOTATION_BYTES;
  }

  byte[] bytes(LocalDateTime start) {
    int signals = scales.size() + 1;
    var text = new StringBuilder("\u00ffBIOSEMI");
    text.append(field("X X X X", 80))
        .append(
            field(
                "Startdate %s X X Ictus format=%s rate_hz=%s"
                    .formatted(
                        format(start, "dd-MMM-yyyy").toUpperCase(Locale.ROOT),
                        FORMAT_VERSION,
                        BigDecimal.valueOf(layout.rateHz()).stripTrailingZeros().toPlainString()),
                80))
        .append(format(start, "dd.MM.yyHH.mm.ss"))
        .append(field(256 * (signals + 1), FIELD_WIDTH))
        .append(field("BDF+C", 44))
        .append(field(0, FIELD_WIDTH))
        .append(field(recordSeconds.toPlainString(), FIELD_WIDTH))
        .append(field(signals, 4));
    column(text, 16, i -> layout.channels().get(i).label(), "BDF Annotations");
    column(text, 80, i -> "", "");
    column(text, FIELD_WIDTH, i -> "uV", "");
    column(text, FIELD_WIDTH, i -> scales.get(i).lowText(), -1);
    column(text, FIELD_WIDTH, i -> scales.get(i).highText(), 1);
    column(text, FIELD_WIDTH, i -> -scales.get(i).digitalMax(), -(1 << 23));
    column(text, FIELD_WIDTH, i -> scales.get(i).digitalMax(), (1 << 23) - 1);
    column(text, 80, i -> "", "");
    column(text, FIELD_WIDTH, i -> recordSamples, ANNOTATION_BYTES / SAMPLE_BYTES);
    column(text, 32, i -> "", "");
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void column(
      StringBuilder text, int width, IntFunction<Object> ofChannel, Object ofAnnotations) {
    for (int i = 0; i < scales.size(); i++) {
      text.append(field(ofChannel.apply(i), width));
    }
    text.append(field(ofAnnotations, width));
  }

  /** Printable ASCII only, which strict readers insist on. */
  static String field(Object value, int width) {
    String ascii =
        Normalizer.normalize(value.toString(), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("\\p{Pd}", "-")
            .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }

  private static String format(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }
}
