package org.ictus.internal.recording.edf;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.contents.RawReader;
import org.ictus.internal.recording.io.FileWindow;

/** Streams signals of one rate from an EDF or BDF file, however large its data records are. */
final class EdfReader implements RawReader {
  private static final int MIN_READ_BYTES = 1 << 16;
  private static final int MAX_BUFFERED_RECORD_BYTES = 1 << 22;

  /** Channels are interleaved so many samples at a time, which stay in the fastest cache. */
  private static final int TILE_SAMPLES = 64;

  /** Around this value, doubles are one apart. */
  private static final double WHOLE_STEPS = 0x1.8p52;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private final FileWindow in;
  private final EdfHeader header;
  private final List<EdfTimeline.Run> runs;
  private final List<EdfSignal> signals;
  private final int samplesPerRecord;
  private final int blockSamples;
  private final double[] values;
  private int nextRun;
  private long record;
  private int sampleInRecord;
  private long nextSample;

  EdfReader(
      Path file,
      EdfHeader header,
      List<EdfTimeline.Run> runs,
      List<EdfSignal> signals,
      long firstSample) {
    this.header = header;
    this.runs = runs;
    this.signals = signals;
    samplesPerRecord = signals.get(0).samplesPerRecord();
    blockSamples = Math.min(samplesPerRecord, Limits.blockSamples(signals.size()));
    values = new double[blockSamples * signals.size()];
    seek(firstSample);
    in = new FileWindow(file);
    if (header.recordBytes() <= MAX_BUFFERED_RECORD_BYTES) {
      in.readAhead(Math.max(MIN_READ_BYTES, (int) header.recordBytes()));
    }
  }

  /** Moves to the beginning of the record that holds this sample, or of the gap that does. */
  private void seek(long sample) {
    while (nextRun < runs.size() && samplesPerRecord > 0) {
      long runStart = startOf(runs.get(nextRun));
      if (runStart > sample) {
        return;
      }
      nextRun++;
      long end = nextRun < runs.size() ? runs.get(nextRun).firstRecord() : header.records();
      long skipped = Math.min(end - record, (sample - runStart) / samplesPerRecord);
      record += skipped;
      nextSample = runStart + skipped * samplesPerRecord;
      if (record < end) {
        return;
      }
    }
  }

  private long startOf(EdfTimeline.Run run) {
    return Math.max(
        nextSample, Math.round(run.onsetSeconds() / header.recordSeconds() * samplesPerRecord));
  }

  @Override
  public boolean read(SampleBlock block) {
    if (record == header.records() || samplesPerRecord == 0) {
      return false;
    }
    if (nextRun < runs.size() && runs.get(nextRun).firstRecord() == record) {
      nextSample = startOf(runs.get(nextRun++));
    }
    int count = Math.min(blockSamples, samplesPerRecord - sampleInRecord);
    int tile = count;
    if (header.recordBytes() <= MAX_BUFFERED_RECORD_BYTES) {
      in.load(header.position(record), (int) header.recordBytes());
      tile = TILE_SAMPLES;
    }
    for (int first = 0; first < count; first += tile) {
      for (int channel = 0; channel < signals.size(); channel++) {
        decode(channel, first, Math.min(tile, count - first));
      }
    }
    block.wrap(values, 0, signals.size(), count);
    block.place(nextSample, 0, 0);
    nextSample += count;
    sampleInRecord += count;
    if (sampleInRecord == samplesPerRecord) {
      sampleInRecord = 0;
      record++;
    }
    return true;
  }

  private void decode(int channel, int first, int count) {
    EdfSignal signal = signals.get(channel);
    int width = header.bytesPerSample();
    int at =
        in.load(
            header.position(record)
                + signal.offsetBytes()
                + (long) (sampleInRecord + first) * width,
            count * width);
    byte[] bytes = in.bytes();
    int channels = signals.size();
    double gain = signal.gain();
    // Ictus's recorder writes a sample that is not a number as the value below the digital minimum.
    int lowest =
        header.recordedByIctus() ? (int) Math.ceil(signal.digitalMin()) : Integer.MIN_VALUE;
    double digitalMin = signal.digitalMin();
    double physicalMin = signal.physicalMin();
    double[] out = values;
    for (int i = 0; i < count; i++) {
      // Little-endian; the last byte keeps its sign.
      int digital =
          width == 2
              ? (short) SHORTS.get(bytes, at + 2 * i)
              : (short) SHORTS.get(bytes, at + 3 * i + 1) << 8 | (bytes[at + 3 * i] & 0xFF);
      out[(first + i) * channels + channel] =
          digital < lowest ? Double.NaN : (exactly(digital) - digitalMin) * gain + physicalMin;
    }
  }

  /**
   * Java 17's own conversion waits for the last sample's result, which makes decoding several times
   * slower.
   */
  private static double exactly(int digital) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(WHOLE_STEPS) + digital) - WHOLE_STEPS;
  }

  @Override
  public void close() {
    in.close();
  }
}
