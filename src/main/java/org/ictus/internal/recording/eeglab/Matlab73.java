package org.ictus.internal.recording.eeglab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.matrix.Rows;
import org.slf4j.LoggerFactory;

/**
 * Reads a MATLAB 7.3 file. It is HDF5, with sizes in reverse order, and with references for the
 * items of a struct array.
 */
final class Matlab73 {
  private static final String CLASS = "MATLAB_class";

  /** Of the values that are read at once. */
  private static final int MAX_VALUES = 1 << 23;

  private final Path file;
  private final HdfFile hdf;

  private Matlab73(Path file, HdfFile hdf) {
    this.file = file;
    this.hdf = hdf;
  }

  /** The file's variables, as the fields of one struct. */
  static MatStruct read(Path file) {
    return guarded(
        file,
        () -> {
          try (var hdf = new HdfFile(file)) {
            return new Matlab73(file, hdf).struct(hdf, 0);
          }
        });
  }

  /** The library trusts the sizes and addresses in a file, and fails on wrong ones in every way. */
  private static <T> T guarded(Path file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      LoggerFactory.getLogger(Matlab73.class).debug("HDF5 could not be read", e);
      throw MatStruct.damaged(file, "its HDF5 structure cannot be read");
    }
  }

  private MatStruct struct(Group group, int depth) {
    var fields = new HashMap<String, Object>();
    wantedChildren(group).forEach(child -> put(fields, child.getName(), child, depth));
    return new MatStruct(fields);
  }

  private static List<Node> wantedChildren(Group group) {
    return group.getChildren().values().stream()
        .filter(child -> MatStruct.WANTED.contains(child.getName()) && !child.isLink())
        .toList();
  }

  private void put(Map<String, Object> fields, String name, Node node, int depth) {
    if (depth >= MatStruct.MAX_DEPTH || node.getAttribute("MATLAB_empty") != null) {
      return;
    }
    if (node instanceof Group group) {
      fields.put(name, structs(group, depth + 1));
      return;
    }
    var dataset = (Dataset) node;
    Attribute type = dataset.getAttribute(CLASS);
    switch (type == null ? "" : type.getData().toString()) {
      case "char" -> fields.put(name, text(dataset));
      case "cell" -> put(fields, name, hdf.getNodeByAddress(references(dataset)[0]), depth + 1);
      default ->
          fields.put(
              name,
              name.equals("data")
                  ? samples(dataset)
                  : (Object) Array.getDouble(flat(dataset, MatStruct.MAX_TEXT_CHARS), 0));
    }
  }

  /** In an array of structs, each field is a list of references with no class of its own. */
  private MatStruct.Array structs(Group group, int depth) {
    List<Node> children = wantedChildren(group);
    if (children.stream().anyMatch(child -> child.isGroup() || child.getAttribute(CLASS) != null)) {
      return new MatStruct.Array(List.of(struct(group, depth)));
    }
    var items = new ArrayList<MatStruct>();
    for (Node field : children) {
      long[] addresses = references((Dataset) field);
      for (int i = 0; i < addresses.length; i++) {
        if (i == items.size()) {
          items.add(new MatStruct(new HashMap<>()));
        }
        Node item = hdf.getNodeByAddress(addresses[i]);
        if (!item.isGroup()) {
          put(items.get(i).fields(), field.getName(), item, depth);
        }
      }
    }
    return new MatStruct.Array(items);
  }

  private long[] references(Dataset dataset) {
    Limits.checkEvents(file, (int) Math.min(Integer.MAX_VALUE, dataset.getSize()), "events");
    return (long[]) flat(dataset, Limits.MAX_EVENTS);
  }

  private String text(Dataset dataset) {
    Object codes = flat(dataset, MAX_VALUES);
    var text = new StringBuilder();
    for (int i = 0; i < Math.min(Array.getLength(codes), MatStruct.MAX_TEXT_CHARS); i++) {
      text.append((char) Array.getInt(codes, i));
    }
    return text.toString();
  }

  private Object flat(Dataset dataset, int maxValues) {
    if (dataset.getSize() > maxValues) {
      throw MatStruct.damaged(file, "a field is far too long");
    }
    return dataset.getDataFlat();
  }

  private MatStruct.Samples samples(Dataset dataset) {
    var sizes = new ArrayList<>(Arrays.stream(dataset.getDimensions()).boxed().toList());
    Collections.reverse(sizes);
    String path = dataset.getPath();
    return new MatStruct.Samples(
        sizes, new Rows.Store(sizes.get(1), () -> guarded(file, () -> new Slabs(file, path))));
  }

  /** Reads the samples a band of chunks at a time, so that each chunk is inflated once. */
  private static final class Slabs implements Rows {
    private static final int MIN_ROWS = 1024;

    private final Path file;
    private final HdfFile hdf;
    private final String path;
    private Object[] slab = {};
    private long slabStart;

    Slabs(Path file, String path) {
      this.file = file;
      this.path = path;
      hdf = new HdfFile(file);
    }

    @Override
    public void read(long firstRow, int count, int[] columns, double[] values) {
      for (int i = 0, out = 0; i < count; i++) {
        long row = firstRow + i;
        if (row >= slabStart + slab.length) {
          slab = guarded(file, () -> load(row));
        }
        Object stored = slab[(int) (row - slabStart)];
        for (int column : columns) {
          values[out++] =
              stored instanceof float[] singles ? singles[column] : Array.getDouble(stored, column);
        }
      }
    }

    private Object[] load(long row) {
      Dataset data = hdf.getDatasetByPath(path);
      int[] sizes = data.getDimensions();
      int chunkRows = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
      int rows = (int) Math.min(MAX_VALUES / sizes[1], (MIN_ROWS / chunkRows + 1L) * chunkRows);
      slabStart = row / rows * rows;
      return (Object[])
          data.getData(
              new long[] {slabStart, 0},
              new int[] {(int) Math.min(rows, sizes[0] - slabStart), sizes[1]});
    }

    @Override
    public void close() {
      hdf.close();
    }
  }
}
