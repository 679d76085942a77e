package org.ictus.internal.recording.matrix;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.FileWindow;
import org.ictus.internal.recording.io.InputFiles;

/**
 * Binary values that lie in a file row after row ("multiplexed") or column after column
 * ("vectorized").
 */
public record BinaryLayout(Path file, SampleType type, ByteOrder order, int columns) {
  /** Opens a stream that stands at the first value. */
  @FunctionalInterface
  public interface Source {
    InputStream open() throws IOException;
  }

  /** The whole rows between a header and a trailer. A remainder gets a note. */
  public Rows.Store byRow(long headerBytes, long trailerBytes, Consumer<String> notes) {
    long bytes = dataBytes(headerBytes, trailerBytes);
    if (bytes % rowBytes() != 0) {
      notes.accept(
          "%s ends in the middle of a sample, so its last %d byte(s) are left out. If it is not cut short, check the header's number of channels."
              .formatted(InputFiles.name(file), bytes % rowBytes()));
    }
    return byRow(bytes / rowBytes(), () -> InputFiles.openAt(file, headerBytes));
  }

  /** Rows from a stream, which may be inflating them. */
  public Rows.Store byRow(long rows, Source source) {
    return new Rows.Store(rows, () -> new RowAfterRow(this, source));
  }

  /**
   * Refuses a file of the wrong size: each column's place depends on the length of all before it.
   */
  public Rows.Store byColumn(long headerBytes, long trailerBytes, OptionalLong statedRows) {
    long bytes = dataBytes(headerBytes, trailerBytes);
    long rows = statedRows.orElse(bytes / rowBytes());
    if (bytes % rowBytes() != 0 || rows != bytes / rowBytes()) {
      throw new BadInputException(
          "%s is stored channel by channel, and its %d bytes are not %d channels of %d samples. It is cut short, or its header is wrong."
              .formatted(file, bytes, columns, rows));
    }
    return new Rows.Store(rows, () -> new ColumnAfterColumn(this, headerBytes, rows));
  }

  private int rowBytes() {
    return columns * type.bytes();
  }

  private long dataBytes(long headerBytes, long trailerBytes) {
    try (var in = new FileWindow(file)) {
      return Math.max(0, in.size() - headerBytes - trailerBytes);
    }
  }

  private static final class RowAfterRow implements Rows {
    private final BinaryLayout layout;
    private final InputStream in;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long nextRow;

    RowAfterRow(BinaryLayout layout, Source source) {
      this.layout = layout;
      try {
        in = source.open();
      } catch (IOException e) {
        throw BadInputException.cannot("read", layout.file, e);
      }
    }

    @Override
    public void read(long firstRow, int count, int[] columns, double[] values) {
      int rowBytes = layout.rowBytes();
      if (buffer.capacity() < count * rowBytes) {
        buffer = ByteBuffer.allocate(count * rowBytes).order(layout.order);
      }
      try {
        in.skipNBytes((firstRow - nextRow) * rowBytes);
        if (in.readNBytes(buffer.array(), 0, count * rowBytes) < count * rowBytes) {
          throw new EOFException("it changed while it was read");
        }
      } catch (IOException e) {
        throw BadInputException.cannot("read", layout.file, e);
      }
      nextRow = firstRow + count;
      for (int row = 0, out = 0; row < count; row++) {
        for (int column : columns) {
          values[out++] = layout.type.read(buffer, row * rowBytes + column * layout.type.bytes());
        }
      }
    }

    @Override
    public void close() {
      try {
        in.close();
      } catch (IOException e) {
        throw BadInputException.cannot("read", layout.file, e);
      }
    }
  }

  private static final class ColumnAfterColumn implements Rows {
    private final BinaryLayout layout;
    private final FileWindow in;
    private final long headerBytes;
    private final long rows;

    ColumnAfterColumn(BinaryLayout layout, long headerBytes, long rows) {
      this.layout = layout;
      this.headerBytes = headerBytes;
      this.rows = rows;
      in = new FileWindow(layout.file);
    }

    @Override
    public void read(long firstRow, int count, int[] columns, double[] values) {
      int width = layout.type.bytes();
      for (int i = 0; i < columns.length; i++) {
        int at = in.load(headerBytes + (columns[i] * rows + firstRow) * width, count * width);
        ByteBuffer buffer = ByteBuffer.wrap(in.bytes()).order(layout.order);
        for (int row = 0; row < count; row++) {
          values[row * columns.length + i] = layout.type.read(buffer, at + row * width);
        }
      }
    }

    @Override
    public void close() {
      in.close();
    }
  }
}
