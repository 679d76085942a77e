package org.ictus.internal.recording.eeglab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.FileWindow;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.matrix.BinaryLayout;
import org.ictus.internal.recording.matrix.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a MATLAB 5 file as a stream. The libraries for it hold each variable in memory, and EEGLAB
 * keeps all of a recording in one. Here the samples are only passed over, and their place is kept.
 */
final class Matlab5 {
  private static final int HEADER_BYTES = 128;
  private static final int TAG_BYTES = 8;
  private static final int MAX_VARIABLES = 500;
  private static final int MAX_SMALL_BYTES = 1 << 16;

  // The types of a data element.
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final Map<Integer, SampleType> NUMERIC =
      Map.of(
          1,
          SampleType.INT8,
          2,
          SampleType.UINT8,
          3,
          SampleType.INT16,
          4,
          SampleType.UINT16,
          5,
          SampleType.INT32,
          6,
          SampleType.UINT32,
          7,
          SampleType.FLOAT32,
          9,
          SampleType.FLOAT64,
          12,
          SampleType.INT64,
          13,
          SampleType.INT64);
  private static final Set<Integer> TWO_BYTE_TEXT = Set.of(4, 17);

  // The classes of an array.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int FIRST_NUMERIC = 6;
  private static final int LAST_NUMERIC = 15;

  /** What precedes an element's bytes. A small element shares its eight bytes with its tag. */
  private record Tag(int type, long bytes, long end) {}

  /** One variable's place in the file. */
  private record Variable(Path file, ByteOrder order, long start, boolean compressed) {
    InputStream openAt(long position) throws IOException {
      InputStream raw =
          new BufferedInputStream(
              InputFiles.openAt(file, compressed ? start + TAG_BYTES : start), 1 << 14);
      InputStream in =
          compressed ? new BufferedInputStream(new InflaterInputStream(raw), 1 << 14) : raw;
      try {
        in.skipNBytes(position);
        return in;
      } catch (IOException e) {
        in.close();
        throw e;
      }
    }
  }

  private final Variable variable;
  private final InputStream in;
  private long position;
  private int structsRead;

  private Matlab5(Variable variable, InputStream in) {
    this.variable = variable;
    this.in = in;
  }

  /** The file's variables, as the fields of one struct. */
  static MatStruct read(Path file) {
    var fields = new HashMap<String, Object>();
    try (var window = new FileWindow(file)) {
      int mark = window.load(HEADER_BYTES - 2, 2);
      ByteOrder order =
          window.bytes()[mark] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      long start = HEADER_BYTES;
      for (int count = 0; count < MAX_VARIABLES && start + TAG_BYTES <= window.size(); count++) {
        int at = window.load(start, TAG_BYTES);
        ByteBuffer tag = ByteBuffer.wrap(window.bytes()).order(order);
        long end = start + TAG_BYTES + Integer.toUnsignedLong(tag.getInt(at + Integer.BYTES));
        if (end > window.size()) {
          throw MatStruct.damaged(file, "it is cut short");
        }
        var variable = new Variable(file, order, start, tag.getInt(at) == COMPRESSED);
        try (InputStream in = variable.openAt(0)) {
          new Matlab5(variable, in).readField(null, 0, fields);
        }
        start = end;
      }
    } catch (EOFException | ZipException e) {
      throw MatStruct.damaged(file, "a variable ends too soon, or cannot be inflated");
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
    return new MatStruct(fields);
  }

  /** Reads one array into {@code fields}, if it is wanted. A variable carries its own name. */
  private void readField(@Nullable String fieldName, int depth, Map<String, Object> fields)
      throws IOException {
    Tag array = tag();
    if (array.type != MATRIX) {
      throw damaged("something else stands where an array should");
    }
    if (array.bytes > 0
        && depth < MatStruct.MAX_DEPTH
        && (fieldName == null || MatStruct.WANTED.contains(fieldName))) {
      int arrayClass = (int) firstNumber() & 0xFF;
      if (arrayClass > LAST_NUMERIC) {
        // An object, such as a date, which has no sizes.
        skipTo(array.end);
        return;
      }
      List<Integer> sizes = sizes();
      String ownName = new String(smallElement(tag()), StandardCharsets.ISO_8859_1);
      String name = Objects.requireNonNullElse(fieldName, ownName);
      if (!MatStruct.WANTED.contains(name)) {
        return;
      }
      Object value = sizes.contains(0) ? null : value(name, arrayClass, sizes, depth);
      if (value != null) {
        fields.put(name, value);
      }
    }
    skipTo(array.end);
  }

  private @Nullable Object value(String name, int arrayClass, List<Integer> sizes, int depth)
      throws IOException {
    double count = sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
    if (arrayClass >= FIRST_NUMERIC && arrayClass <= LAST_NUMERIC) {
      return name.equals("data") ? samples(sizes, count) : (Object) firstNumber();
    }
    return switch (arrayClass) {
      case CHAR -> text();
      case STRUCT -> structs(count, depth);
      case CELL -> {
        var first = new HashMap<String, Object>();
        readField(name, depth + 1, first);
        yield first.get(name);
      }
      default -> null;
    };
  }

  private MatStruct.Array structs(double count, int depth) throws IOException {
    int nameBytes = (int) firstNumber();
    byte[] packed = smallElement(tag());
    if (nameBytes < 1) {
      throw damaged("a struct's fields have no names");
    }
    List<String> names =
        IntStream.range(0, packed.length / nameBytes)
            .mapToObj(
                i ->
                    new String(packed, i * nameBytes, nameBytes, StandardCharsets.ISO_8859_1)
                        .split("\0", 2)[0])
            .toList();
    Limits.checkEvents(variable.file, (int) (structsRead + count - Limits.MAX_SIGNALS), "events");
    structsRead += (int) count;
    var items = new ArrayList<MatStruct>();
    while (items.size() < count) {
      var fields = new HashMap<String, Object>();
      for (String name : names) {
        readField(name, depth + 1, fields);
      }
      items.add(new MatStruct(fields));
    }
    return new MatStruct.Array(items);
  }

  private MatStruct.Samples samples(List<Integer> sizes, double count) throws IOException {
    Tag tag = tag();
    SampleType type = numericType(tag);
    if (tag.bytes != count * type.bytes()) {
      throw damaged("the samples are not as many as their sizes say");
    }
    // Copied, so that the store does not keep this reader.
    Variable place = variable;
    long first = position;
    var layout = new BinaryLayout(place.file, type, place.order, sizes.get(0));
    return new MatStruct.Samples(
        sizes, layout.byRow((long) count / sizes.get(0), () -> place.openAt(first)));
  }

  private String text() throws IOException {
    Tag tag = tag();
    byte[] bytes = bytes((int) Math.min(tag.bytes, 2L * MatStruct.MAX_TEXT_CHARS));
    return TWO_BYTE_TEXT.contains(tag.type)
        ? new String(
            bytes,
            variable.order == ByteOrder.BIG_ENDIAN
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_16LE)
        : new String(bytes, StandardCharsets.UTF_8);
  }

  private List<Integer> sizes() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(smallElement(tag())).order(variable.order);
    List<Integer> sizes =
        IntStream.range(0, bytes.capacity() / Integer.BYTES)
            .mapToObj(i -> bytes.getInt(i * Integer.BYTES))
            .toList();
    if (sizes.size() < 2 || sizes.stream().anyMatch(size -> size < 0)) {
      throw damaged("an array has impossible sizes");
    }
    return sizes;
  }

  private double firstNumber() throws IOException {
    Tag tag = tag();
    SampleType type = numericType(tag);
    double value = type.read(ByteBuffer.wrap(bytes(type.bytes())).order(variable.order), 0);
    skipTo(tag.end);
    return value;
  }

  private SampleType numericType(Tag tag) {
    SampleType type = NUMERIC.get(tag.type);
    if (type == null) {
      throw damaged("something else stands where a number should");
    }
    return type;
  }

  private byte[] smallElement(Tag tag) throws IOException {
    if (tag.bytes > MAX_SMALL_BYTES) {
      throw damaged("a name is far too long");
    }
    byte[] bytes = bytes((int) tag.bytes);
    skipTo(tag.end);
    return bytes;
  }

  private Tag tag() throws IOException {
    int first = int32();
    if (first >>> Short.SIZE != 0) {
      return new Tag(first & 0xFFFF, first >>> Short.SIZE, position + Integer.BYTES);
    }
    long bytes = Integer.toUnsignedLong(int32());
    long padded = first == MATRIX ? bytes : (bytes + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES;
    return new Tag(first, bytes, position + padded);
  }

  private int int32() throws IOException {
    return ByteBuffer.wrap(bytes(Integer.BYTES)).order(variable.order).getInt();
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }

  private void skipTo(long end) throws IOException {
    if (end < position) {
      throw damaged("an element is shorter than what it holds");
    }
    in.skipNBytes(end - position);
    position = end;
  }

  private BadInputException damaged(String problem) {
    return MatStruct.damaged(variable.file, problem);
  }
}
