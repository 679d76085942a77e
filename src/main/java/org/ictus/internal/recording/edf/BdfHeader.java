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

/**
 * The header of a BDF+C file, or of its 16-bit form, EDF+C. It names no patient.
 *
 * @param sampleBytes 3 for BDF and 2 for EDF
 */
public record BdfHeader(
    StreamLayout layout,
    int sampleBytes,
    List<BdfScale> scales,
    int recordSamples,
    BigDecimal recordSeconds) {
  public static final int RECORD_COUNT_AT = 236;
  static final int FIELD_WIDTH = 8;
  private static final int BDF_BYTES = 3;
  private static final int EDF_BYTES = 2;

  /** Room for a dozen gaps a record. */
  static final int ANNOTATION_BYTES = 480;

  private static final int FORMAT_VERSION = 1;

  public static BdfHeader of(StreamLayout layout) {
    return of(layout, BDF_BYTES);
  }

  /** Sixteen bits are spread between each channel's rails, so those should be close. */
  public static BdfHeader ofEdf(StreamLayout layout) {
    return of(layout, EDF_BYTES);
  }

  /**
   * Records last at most a second, so a crash loses little. Of those, take the length that eight
   * characters give most exactly; the exact rate goes in the recording field as well.
   */
  private static BdfHeader of(StreamLayout layout, int sampleBytes) {
    double rateHz = layout.rateHz();
    int best = Math.max(1, (int) rateHz);
    for (int samples = best - 1; samples >= rateHz / 2; samples--) {
      if (error(samples, rateHz) < error(best, rateHz) - 1e-15) {
        best = samples;
      }
    }
    return new BdfHeader(
        layout,
        sampleBytes,
        layout.channels().stream()
            .map(channel -> BdfScale.of(channel, digitalMax(sampleBytes)))
            .toList(),
        best,
        duration(best, rateHz));
  }

  private static int digitalMax(int sampleBytes) {
    return (1 << (Byte.SIZE * sampleBytes - 1)) - 1;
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

  public int recordBytes() {
    return scales.size() * recordSamples * sampleBytes + ANNOTATION_BYTES;
  }

  public byte[] bytes(LocalDateTime start) {
    int signals = scales.size() + 1;
    String format = sampleBytes == BDF_BYTES ? "BDF" : "EDF";
    var text =
        new StringBuilder(sampleBytes == BDF_BYTES ? "\u00ffBIOSEMI" : field(0, FIELD_WIDTH));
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
        .append(field(format + "+C", 44))
        .append(field(0, FIELD_WIDTH))
        .append(field(recordSeconds.toPlainString(), FIELD_WIDTH))
        .append(field(signals, 4));
    column(text, 16, i -> layout.channels().get(i).label(), format + " Annotations");
    column(text, 80, i -> "", "");
    column(text, FIELD_WIDTH, i -> "uV", "");
    column(text, FIELD_WIDTH, i -> scales.get(i).lowText(), -1);
    column(text, FIELD_WIDTH, i -> scales.get(i).highText(), 1);
    column(text, FIELD_WIDTH, i -> -scales.get(i).digitalMax(), -digitalMax(sampleBytes) - 1);
    column(text, FIELD_WIDTH, i -> scales.get(i).digitalMax(), digitalMax(sampleBytes));
    column(text, 80, i -> "", "");
    column(text, FIELD_WIDTH, i -> recordSamples, ANNOTATION_BYTES / sampleBytes);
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
    String text = value.toString();
    String ascii =
        text.chars().allMatch(c -> c >= ' ' && c <= '~')
            ? text
            : Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\p{Pd}", "-")
                .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }

  private static String format(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }
}
