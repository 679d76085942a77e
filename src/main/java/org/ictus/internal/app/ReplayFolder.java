package org.ictus.internal.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.stay.store.Retention;

/**
 * The state folder of a replay that named none. It is deleted at the end, unless people have worked
 * in it.
 */
final class ReplayFolder implements EventSink, AutoCloseable {
  private static final Set<EventType> WORK =
      Set.of(EventType.ALARM_REVIEWED, EventType.ACTION_TAKEN, EventType.MODEL_CHANGED);

  private final Path path;
  private volatile boolean workedIn;

  ReplayFolder() {
    path = make();
  }

  /**
   * In the system's temporary folder, which a restart may empty, only for an account with no home.
   */
  private static Path make() {
    try {
      return Files.createTempDirectory(
          Folders.createPrivate(StateFolder.ofUser().resolveSibling("ictus-replays")),
          LocalDate.now(ZoneId.systemDefault()) + "-");
    } catch (IOException homeless) {
      return new TemporaryFolder().path();
    }
  }

  Path path() {
    return path;
  }

  /** Its EEG is only a copy, so it leaves half of the disk's free space to others. */
  Retention.Asked limited(Retention.Asked asked) {
    return new Retention.Asked(
        asked.keep(),
        Objects.requireNonNullElse(asked.limitBytes(), path.toFile().getUsableSpace() / 2));
  }

  @Override
  public void publish(Event event) {
    if (!workedIn && (WORK.contains(event.type()) || event.actor().note() != null)) {
      workedIn = true;
    }
  }

  Optional<String> partingWords() {
    return Optional.of(
            "The verdicts and notes of this replay are kept in %s. Read them with: ictus review --state %s"
                .formatted(path, path))
        .filter(any -> workedIn);
  }

  @Override
  public void close() {
    if (!workedIn) {
      Folders.delete(path);
    }
  }
}
