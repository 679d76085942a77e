package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Stored;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Timeline;

/**
 * A stream's {@code stream.json}. Its version is that of every file in the stream's folder.
 *
 * @param channels with their full labels, which a BDF header may cut short
 */
record StreamFile(
    int version,
    String id,
    String startAt,
    double originS,
    double rateHz,
    List<StoredChannel> channels) {
  static final String NAME = "stream.json";

  private static final int VERSION = 1;

  /** Not synced: a ward's beds all start together, and their EEG is not synced either. */
  static void write(Path folder, Timeline timeline) throws IOException {
    var stored =
        new StreamFile(
            VERSION,
            timeline.id(),
            Period.instant(timeline.start()).toString(),
            timeline.originSeconds(),
            timeline.layout().rateHz(),
            timeline.layout().channels().stream()
                .map(
                    c ->
                        new StoredChannel(c.label(), c.lowRailMicrovolts(), c.highRailMicrovolts()))
                .toList());
    Folders.replaceUnsynced(folder.resolve(NAME), Json.line(stored) + "\n");
  }

  static Timeline read(Path folder) {
    Path file = folder.resolve(NAME);
    StreamFile stored = Stored.read(file, StreamFile.class, VERSION);
    try {
      return new Timeline(
          stored.id,
          new StreamLayout(
              stored.rateHz, stored.channels.stream().map(StoredChannel::channel).toList()),
          Period.seconds(Instant.parse(stored.startAt)),
          stored.originS);
    } catch (DateTimeParseException e) {
      throw Stored.damaged(file);
    }
  }
}
