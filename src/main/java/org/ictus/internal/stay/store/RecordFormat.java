package org.ictus.internal.stay.store;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.edf.BdfHeader;
import org.ictus.internal.recording.edf.BdfScale;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Timeline;

/** How a stream's samples, gaps and times lie in the data records of its segments. */
final class RecordFormat {
  /** More gaps than this do not fit among one record's annotations. */
  static final int MOST_GAPS = 10;

  private static final int WIDTH = 3;
  private static final Pattern STAMP = Pattern.compile("\\+([\\d.]+)(?:\\x15([\\d.]+))?\\x14");

  private final Timeline timeline;
  private final BdfHeader header;
  private final BdfScale[] scales;
  private final int samples;
  private final int sampleBytes;

  RecordFormat(Timeline timeline) {
    this.timeline = timeline;
    header = BdfHeader.of(timeline.layout());
    scales = header.scales().toArray(BdfScale[]::new);
    samples = header.recordSamples();
    sampleBytes = scales.length * samples * WIDTH;
  }

  /** Samples of each channel in a record. */
  int samples() {
    return samples;
  }

  int bytes() {
    return header.recordBytes();
  }

  int headerBytes() {
    return 256 * (scales.length + 2);
  }

  double seconds() {
    return samples / timeline.layout().rateHz();
  }

  /** When a record begins. */
  double time(long record) {
    return timeline.time(record * samples);
  }

  /** EDF's start time is local and in whole seconds; the fraction goes in each record's stamp. */
  byte[] header(long firstRecord, ZoneId zone) {
    return header.bytes(LocalDateTime.ofInstant(Period.instant(time(firstRecord)), zone));
  }

  byte[] newSamples() {
    return new byte[sampleBytes];
  }

  /** Puts a run of a block's samples into a record, from its sample {@code at} on. */
  void encode(SampleBlock block, int from, int count, byte[] record, int at) {
    double[] values = block.microvolts();
    for (int channel = 0; channel < scales.length; channel++) {
      BdfScale scale = scales[channel];
      int source = block.offset() + from * scales.length + channel;
      int target = (channel * samples + at) * WIDTH;
      for (int i = 0; i < count; i++, source += scales.length, target += WIDTH) {
        put(record, target, scale.digital(values[source]));
      }
    }
  }

  /** Fills a record's samples with one sample of another record, or of the same. */
  void hold(byte[] source, int sample, byte[] record, int from, int to) {
    for (int channel = 0; channel < scales.length; channel++) {
      int digital = get(source, (channel * samples + sample) * WIDTH);
      for (int i = from; i < to; i++) {
        put(record, (channel * samples + i) * WIDTH, digital);
      }
    }
  }

  /** Marks samples as missing by their value, for a gap that has no room to be annotated. */
  void blank(byte[] record, int from, int to) {
    for (int channel = 0; channel < scales.length; channel++) {
      for (int i = from; i < to; i++) {
        put(record, (channel * samples + i) * WIDTH, scales[channel].digital(Double.NaN));
      }
    }
  }

  /** Copies a record into EEG that begins at this sample of the stream, leaving out its gaps. */
  void decode(DataRecord record, Eeg into, long intoFirstSample) {
    int from = 0;
    for (int i = 0; i < record.gaps().length; i += 2) {
      decode(record, from, record.gaps()[i], into, intoFirstSample);
      from = record.gaps()[i + 1];
    }
    decode(record, from, samples, into, intoFirstSample);
  }

  private void decode(DataRecord record, int from, int to, Eeg into, long intoFirstSample) {
    long shift = record.index() * samples - intoFirstSample;
    long end = Math.min(to, into.samples() - shift);
    for (int channel = 0; channel < scales.length; channel++) {
      BdfScale scale = scales[channel];
      double step = (scale.high() - scale.low()) / (2.0 * scale.digitalMax());
      float[] row = into.microvolts(channel);
      for (long i = Math.max(from, -shift); i < end; i++) {
        int above = get(record.bytes(), (channel * samples + (int) i) * WIDTH) + scale.digitalMax();
        row[(int) (i + shift)] = above < 0 ? Float.NaN : (float) (scale.low() + above * step);
      }
    }
  }

  /** Appends a record as it lies in the segment that begins with {@code firstRecord}. */
  void write(DataRecord record, long firstRecord, ByteBuffer out) {
    BigDecimal stamp =
        BigDecimal.valueOf(Period.instant(time(firstRecord)).get(ChronoField.MILLI_OF_SECOND), 3)
            .add(header.recordSeconds().multiply(BigDecimal.valueOf(record.index() - firstRecord)));
    var text = new StringBuilder("+").append(stamp.toPlainString()).append("\24\24\0");
    double rateHz = timeline.layout().rateHz();
    for (int i = 0; i < record.gaps().length; i += 2) {
      int from = record.gaps()[i];
      text.append('+')
          .append(Numbers.plain(stamp.doubleValue() + from / rateHz))
          .append('\25')
          .append(Numbers.plain((record.gaps()[i + 1] - from) / rateHz))
          .append('\24' + Annotation.PADDING + "\24\0");
    }
    byte[] annotations = text.toString().getBytes(StandardCharsets.US_ASCII);
    out.put(record.bytes(), 0, sampleBytes).put(Arrays.copyOf(annotations, bytes() - sampleBytes));
  }

  /** The record that a segment holds as these bytes. */
  DataRecord read(long index, byte[] stored) {
    Matcher stamp =
        STAMP.matcher(
            new String(stored, sampleBytes, bytes() - sampleBytes, StandardCharsets.US_ASCII));
    if (!stamp.lookingAt()) {
      // A power cut can leave a record of zeros, which must not pass for flat EEG.
      return new DataRecord(index, stored, new int[] {0, samples});
    }
    double begins = Double.parseDouble(stamp.group(1));
    IntStream.Builder gaps = IntStream.builder();
    while (stamp.find() && stamp.group(2) != null) {
      double onset = Double.parseDouble(stamp.group(1)) - begins;
      gaps.add(sampleAt(onset)).add(sampleAt(onset + Double.parseDouble(stamp.group(2))));
    }
    return new DataRecord(index, stored, gaps.build().toArray());
  }

  private int sampleAt(double seconds) {
    return (int) Math.max(0, Math.min(samples, Math.round(seconds * timeline.layout().rateHz())));
  }

  private static void put(byte[] bytes, int at, int digital) {
    bytes[at] = (byte) digital;
    bytes[at + 1] = (byte) (digital >> 8);
    bytes[at + 2] = (byte) (digital >> 16);
  }

  private static int get(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | ((bytes[at + 1] & 0xFF) << 8) | (bytes[at + 2] << 16);
  }
}
