package org.ictus.internal.stay.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.ictus.internal.stay.Mark;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A file of marks: a line of JSON for each change, of which a mark's last holds. */
public final class MarkLog {
  private MarkLog() {}

  /**
   * In order of onset; none if there is no file. What a crash left torn or zeroed is passed over.
   */
  public static List<Mark> read(Path file) {
    var marks = new LinkedHashMap<String, Mark>();
    for (String text :
        Files.exists(file)
            ? new String(Stored.bytes(file), StandardCharsets.UTF_8).split("[\r\n\0]+", -1)
            : new String[0]) {
      if (isWhole(text)) {
        StoredMark.Line line = StoredMark.Line.parse(file, text);
        line.read(file)
            .ifPresentOrElse(mark -> marks.put(line.id(), mark), () -> marks.remove(line.id()));
      } else if (!text.isBlank()) {
        LoggerFactory.getLogger(MarkLog.class)
            .warn("A line of {} is not whole, and is passed over.", file);
      }
    }
    return marks.values().stream().sorted(Comparator.comparingDouble(Mark::onset)).toList();
  }

  private static boolean isWhole(String text) {
    try {
      return Json.MAPPER.readTree(text).isObject();
    } catch (JsonProcessingException torn) {
      return false;
    }
  }

  /** Adds a mark, or with null its removal, and returns once that is on the disk. */
  public static void append(Path file, String id, @Nullable Mark mark) throws IOException {
    // It begins a line, so that it does not run on from one that a crash left torn.
    try (FileChannel out =
        SafeFiles.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC)) {
      Channels.newOutputStream(out)
          .write(("\n" + Json.line(StoredMark.Line.of(id, mark))).getBytes(StandardCharsets.UTF_8));
    }
  }
}
