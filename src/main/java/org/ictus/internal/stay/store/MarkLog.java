package org.ictus.internal.stay.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Stored;
import org.ictus.internal.stay.Mark;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A stay's marks, in memory, and the file that keeps them: a line of JSON for each change, of which
 * a mark's last holds. Any thread may change the marks; one stores them.
 */
public final class MarkLog {

  private static final int VERSION = 1;

  /** The mark is null once it has been removed. */
  private record Line(int version, String id, @Nullable Mark mark) {}

  private final Map<String, Mark> marks = new LinkedHashMap<>();
  private final Set<String> unstored = new LinkedHashSet<>();

  private boolean byPerson;

  /** Reads a file, if there is one. A line that a crash left torn is passed over. */
  public static MarkLog read(Path file) {
    var log = new MarkLog();
    if (!Files.exists(file)) {
      return log;
    }
    for (String text : new String(Stored.bytes(file), StandardCharsets.UTF_8).lines().toList()) {
      if (isWhole(text)) {
        Line line = Stored.parse(file, text.getBytes(StandardCharsets.UTF_8), Line.class, VERSION);
        log.set(line.id(), line.mark());
      } else if (!text.isBlank()) {
        LoggerFactory.getLogger(MarkLog.class)
            .warn("A line of {} is not whole, and is passed over.", file);
      }
    }
    return log;
  }

  private static boolean isWhole(String text) {
    try {
      return Json.MAPPER.readTree(text).isObject();
    } catch (JsonProcessingException torn) {
      return false;
    }
  }

  private void set(String id, @Nullable Mark mark) {
    if (mark == null) {
      marks.remove(id);

    } else {
      marks.put(id, mark);
    }
  }

  /** In order of onset. */
  public synchronized List<Mark> all() {
    return marks.values().stream().sorted(Comparator.comparingDouble(Mark::onset)).toList();
  }

  public synchronized Optional<Mark> find(String id) {
    return Optional.ofNullable(marks.get(id));
  }

  /** Adds what the detector found or a file held, in place of any mark of its id. */
  public synchronized void add(Mark mark) {
    marks.put(mark.id(), mark);
    unstored.add(mark.id());
  }

  /** Ends a mark, if it is there and goes on. */
  public synchronized void end(String id, double time, boolean interrupted) {
    find(id)
        .filter(mark -> mark.foundEnd() == null)
        .ifPresent(mark -> add(mark.endedAt(time, interrupted)));
  }

  /** Ends every mark that goes on. */
  synchronized void endAll(double time) {
    List.copyOf(marks.keySet()).forEach(id -> end(id, time, /* interrupted= */ true));
  }

  /** Takes what a person said, and keeps whatever the detector has added meanwhile. */
  public synchronized Mark put(Mark edited) {
    Mark merged = find(edited.id()).map(now -> now.reviewed(edited.review())).orElse(edited);
    add(merged);
    byPerson = true;
    return merged;
  }

  public synchronized void remove(String id) {
    set(id, null);
    unstored.add(id);
    byPerson = true;
  }

  /** The file has gone, so all is to be stored again. */
  public synchronized void forgetStored() {
    unstored.addAll(marks.keySet());
  }

  /** Appends the changes to the file. A person's are synced; the journal has the detector's. */
  public void store(Path file) throws IOException {
    List<Line> lines;
    boolean sync;
    synchronized (this) {
      lines = unstored.stream().map(id -> new Line(VERSION, id, marks.get(id))).toList();
      sync = byPerson;
    }
    if (lines.isEmpty()) {
      return;
    }
    // Each batch begins a line, so that none runs on from one that a crash left torn.
    String text = lines.stream().map(Json::line).collect(Collectors.joining("\n", "\n", ""));
    Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    var options = new HashSet<>(Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    if (sync) {
      options.add(StandardOpenOption.DSYNC);
    }
    Files.writeString(file, text, options.toArray(StandardOpenOption[]::new));
    synchronized (this) {
      lines.stream()
          .filter(line -> Objects.equals(line.mark(), marks.get(line.id())))
          .forEach(line -> unstored.remove(line.id()));
      byPerson &= !unstored.isEmpty();
    }
  }
}
