package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Stored;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.jspecify.annotations.Nullable;

/**
 * A stream's {@code stream.json}. Its version is that of every file in the stream's folder.
 *
 * @param channels with their full labels, which a BDF header may cut short
 * @param runS how long monitors had run on the state folder when it began; NaN in version 1
 * @param scoreColumns of its files of rows; like the trends', null in version 1
 */
record StreamFile(
    int version,
    String id,
    String startAt,
    double originS,
    double rateHz,
    List<StoredChannel> channels,
    double runS,
    @Nullable List<String> scoreColumns,
    @Nullable List<String> trendColumns) {
  static final String NAME = "stream.json";
  private static final int VERSION = 2;
  private static final List<String> FIRST_SCORES = List.of("score", "threshold");
  private static final List<String> FIRST_TRENDS =
      Track.withSpectra(
          List.of(
              "aeeg_left_low_uv",
              "aeeg_left_high_uv",
              "aeeg_right_low_uv",
              "aeeg_right_high_uv",
              "asymmetry_percent",
              "suppression_percent",
              "alpha_delta_left",
              "alpha_delta_right"),
          41);

  static StreamFile of(Timeline timeline, double runSeconds) {
    return new StreamFile(
        VERSION,
        timeline.id(),
        Period.instant(timeline.start()).toString(),
        timeline.originSeconds(),
        timeline.layout().rateHz(),
        timeline.layout().channels().stream()
            .map(c -> new StoredChannel(c.label(), c.lowRailMicrovolts(), c.highRailMicrovolts()))
            .toList(),
        runSeconds,
        Track.SCORES.columns(),
        Track.TRENDS.columns());
  }

  /** Not synced: a ward's beds all start together, and their EEG is not synced either. */
  void write(Path folder) throws IOException {
    Folders.replaceUnsynced(folder.resolve(NAME), Json.line(this) + "\n");
  }

  static StreamFile read(Path folder) {
    Path file = folder.resolve(NAME);
    StreamFile stored = Stored.parseGrown(file, Stored.bytes(file), StreamFile.class, VERSION);
    try {
      stored.timeline();
      return stored;
    } catch (DateTimeParseException | NullPointerException e) {
      throw Stored.damaged(file);
    }
  }

  Timeline timeline() {
    return new Timeline(
        Objects.requireNonNull(id),
        new StreamLayout(rateHz, channels.stream().map(StoredChannel::channel).toList()),
        Period.seconds(Instant.parse(startAt)),
        originS);
  }

  List<String> columns(Track track) {
    return track == Track.SCORES
        ? Objects.requireNonNullElse(scoreColumns, FIRST_SCORES)
        : Objects.requireNonNullElse(trendColumns, FIRST_TRENDS);
  }
}
