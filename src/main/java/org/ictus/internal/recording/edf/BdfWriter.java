package org.ictus.internal.recording.edf;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Annotation;

/**
 * Writes a new BDF+C or EDF+C file, a record at a time, so that it is whole after each. Gaps are
 * padded with the last value and annotated. For one thread.
 */
public final class BdfWriter implements AutoCloseable {
  private static final int MAX_TEXT_CHARACTERS = 100;
  private static final char END_OF_TEXT = 0x14;
  private static final char BEFORE_DURATION = 0x15;

  private final FileChannel file;
  private final BdfHeader header;
  private final byte[] record;
  private final int[] lastValues;
  private final Deque<byte[]> annotations = new ArrayDeque<>();
  private final long headerBytes;

  /** A header gives its start in whole seconds, so every time in the file is later by the rest. */
  private final BigDecimal startFraction;

  private long records;
  private int filled;
  private boolean failed;

  private BdfWriter(FileChannel file, BdfHeader header, long headerBytes, LocalDateTime start) {
    startFraction =
        BigDecimal.valueOf(start.get(ChronoField.MICRO_OF_SECOND), 6).stripTrailingZeros();
    this.file = file;
    this.header = header;
    this.headerBytes = headerBytes;
    record = new byte[header.recordBytes()];
    lastValues = header.scales().stream().mapToInt(scale -> scale.digital(0)).toArray();
  }

  /**
   * Creates the file, which only its owner can read.
   *
   * @param start the first sample's time on the local clock
   * @throws java.nio.file.FileAlreadyExistsException rather than overwrite anything
   */
  public static BdfWriter create(Path path, StreamLayout layout, LocalDateTime start)
      throws IOException {
    return create(path, BdfHeader.of(layout), start.withNano(0));
  }

  /** The same with any header, and a start that may lie between two seconds. */
  public static BdfWriter create(Path path, BdfHeader header, LocalDateTime start)
      throws IOException {
    byte[] bytes = header.bytes(start);
    FileChannel file =
        SafeFiles.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    var writer = new BdfWriter(file, header, bytes.length, start);
    try {
      writer.writeAt(0, bytes);
    } catch (IOException e) {
      file.close();
      Files.delete(path);
      throw e;
    }
    return writer;
  }

  /** Pads the block's gap, then adds its samples. */
  public void write(SampleBlock block) throws IOException {
    pad(block.gapSamples());
    for (int sample = 0; sample < block.count(); sample++) {
      for (int channel = 0; channel < lastValues.length; channel++) {
        lastValues[channel] = header.scales().get(channel).digital(block.value(sample, channel));
      }
      repeatLastValues();
    }
  }

  /** Marks this many samples as missing. */
  public void pad(long samples) throws IOException {
    if (samples > 0) {
      annotate(seconds(), samples / header.layout().rateHz(), Annotation.PADDING);
    }
    for (long i = 0; i < samples; i++) {
      repeatLastValues();
    }
  }

  /** Adds a note, at any time from the first sample on. A duration of NaN is left out. */
  public void annotate(double onsetSeconds, double durationSeconds, String text) {
    String inert = SafeText.terminal(text);
    String tal =
        "+"
            + Numbers.plain(startFraction.doubleValue() + Math.max(0, onsetSeconds))
            + (durationSeconds > 0 ? BEFORE_DURATION + Numbers.plain(durationSeconds) : "")
            + END_OF_TEXT
            + inert.substring(0, Math.min(inert.length(), MAX_TEXT_CHARACTERS))
            + END_OF_TEXT
            + '\0';
    annotations.add(tal.getBytes(StandardCharsets.UTF_8));
  }

  /** The length so far, gaps included. */
  public double seconds() {
    return (records * header.recordSamples() + filled) / header.layout().rateHz();
  }

  /** Annotations that no record has had room for yet. */
  public int waitingAnnotations() {
    return annotations.size();
  }

  /** Puts the whole records on the disk itself, safe from a power cut. */
  public void sync() throws IOException {
    file.force(/* metaData= */ false);
  }

  /** Pads the last record, and adds more if annotations still need the room. */
  @Override
  public void close() throws IOException {
    if (!file.isOpen()) {
      return;
    }
    try (file) {
      if (failed) {
        file.truncate(headerBytes + records * record.length);
      } else if (filled > 0 || records == 0 || !annotations.isEmpty()) {
        double end = seconds();
        double rateHz = header.layout().rateHz();
        long padding = (long) header.recordSamples() - filled;
        while (recordsFor(end, padding / rateHz) * header.recordSamples() - filled > padding) {
          padding += header.recordSamples();
        }
        pad(padding);
      }
      sync();
    }
  }

  /** How many records the waiting annotations need, with one more for padding of this length. */
  private long recordsFor(double paddingOnset, double paddingSeconds) {
    annotate(paddingOnset, paddingSeconds, Annotation.PADDING);
    var waiting = new ArrayDeque<>(annotations);
    annotations.removeLast();
    long needed = 0;
    for (; !waiting.isEmpty(); needed++) {
      fill(ByteBuffer.allocate(BdfHeader.ANNOTATION_BYTES), records + needed, waiting);
    }
    return needed;
  }

  private void repeatLastValues() throws IOException {
    for (int channel = 0; channel < lastValues.length; channel++) {
      int at = (channel * header.recordSamples() + filled) * header.sampleBytes();
      for (int i = 0; i < header.sampleBytes(); i++) {
        record[at + i] = (byte) (lastValues[channel] >> (Byte.SIZE * i));
      }
    }
    if (++filled == header.recordSamples()) {
      writeRecord();
    }
  }

  /** The record first and then its count, so the header never promises more than there is. */
  private void writeRecord() throws IOException {
    int from = record.length - BdfHeader.ANNOTATION_BYTES;
    Arrays.fill(record, from, record.length, (byte) 0);
    fill(ByteBuffer.wrap(record, from, BdfHeader.ANNOTATION_BYTES), records, annotations);
    filled = 0;
    writeAt(headerBytes + records * record.length, record);
    writeAt(
        BdfHeader.RECORD_COUNT_AT,
        BdfHeader.field(records + 1, BdfHeader.FIELD_WIDTH).getBytes(StandardCharsets.US_ASCII));
    records++;
  }

  /** A record's annotations: its own time, then as many waiting ones as fit. */
  private void fill(ByteBuffer room, long recordIndex, Deque<byte[]> waiting) {
    String time =
        header
            .recordSeconds()
            .multiply(BigDecimal.valueOf(recordIndex))
            .add(startFraction)
            .toPlainString();
    room.put(("+" + time + END_OF_TEXT + END_OF_TEXT + '\0').getBytes(StandardCharsets.US_ASCII));
    while (!waiting.isEmpty() && waiting.element().length <= room.remaining()) {
      room.put(waiting.remove());
    }
  }

  private void writeAt(long position, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    try {
      while (buffer.hasRemaining()) {
        file.write(buffer, position + buffer.position());
      }
    } catch (IOException e) {
      failed = true;
      throw e;
    }
  }
}
