package org.ictus.internal.stay.store;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Stored;
import org.jspecify.annotations.Nullable;

/**
 * How much EEG a state folder was asked to keep. It is stored in the journal.
 *
 * @param keep how much of each stay; zero for only the clips
 * @param limitBytes for all the stays together
 * @param runSeconds how long monitors had run on the folder. EEG ages by that, and not by the wall
 *     clock, which may be wrong; nor does it age in a backup.
 */
public record Retention(Duration keep, long limitBytes, double runSeconds)
    implements Database.Entry {
  public static final Duration FOREVER = Duration.ofDays(365_000);
  public static final long UNLIMITED = Long.MAX_VALUE;
  public static final Retention EVERYTHING = new Retention(FOREVER, UNLIMITED, 0);
  private static final int VERSION = 1;
  private static final double SHORTEST_SEGMENT_SECONDS = 30;
  private static final double LONGEST_SEGMENT_SECONDS = 3600;

  /** EEG goes a segment at a time, so one is at most this part of what may be kept. */
  private static final int SEGMENTS_IN_LIMIT = 20;

  /** What the flags say. What is null stays as it is stored. */
  public record Asked(@Nullable Duration keep, @Nullable Long limitBytes) {
    public static final Asked NOTHING = new Asked(null, null);
  }

  private record Row(int version, @Nullable Double keepS, @Nullable Long limitBytes, double runS) {}

  public static Retention read(Database database) {
    return database.texts("SELECT value FROM settings WHERE name = 'retention'").stream()
        .map(
            json ->
                Stored.parse(
                    database.file(), json.getBytes(StandardCharsets.UTF_8), Row.class, VERSION))
        .map(
            row ->
                new Retention(
                    row.keepS == null ? FOREVER : Duration.ofMillis(Math.round(row.keepS * 1000)),
                    Objects.requireNonNullElse(row.limitBytes, UNLIMITED),
                    row.runS))
        .findAny()
        .orElse(EVERYTHING);
  }

  @Override
  public void writeTo(Database database) throws SQLException {
    database.execute(
        "INSERT OR REPLACE INTO settings VALUES ('retention', ?)",
        Json.line(
            new Row(
                VERSION,
                keep.equals(FOREVER) ? null : Double.valueOf(keep.toMillis() / 1e3),
                limitBytes == UNLIMITED ? null : Long.valueOf(limitBytes),
                runSeconds)));
  }

  public Retention with(Asked asked) {
    return new Retention(
        Objects.requireNonNullElse(asked.keep, keep),
        Objects.requireNonNullElse(asked.limitBytes, limitBytes),
        runSeconds);
  }

  public boolean keepsAll() {
    return keep.equals(FOREVER) && limitBytes == UNLIMITED;
  }

  /** In words for a person, such as "72 h a stay". */
  public String phrase() {
    return Stream.of(
            keep.equals(FOREVER)
                ? ""
                : Numbers.plain(Numbers.rounded(keep.toSeconds() / 3600.0, 2)) + " h a stay",
            limitBytes == UNLIMITED
                ? ""
                : Numbers.plain(Numbers.rounded(limitBytes / 1e9, 3)) + " GB at most")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" and "));
  }

  long segmentRecords(RecordFormat format, int beds, long diskBytes) {
    double affordable =
        (double) Math.min(limitBytes, diskBytes / 2) / beds / format.bytes() * format.seconds();
    double seconds = Math.min(affordable, (double) keep.toSeconds()) / SEGMENTS_IN_LIMIT;
    double whole = Math.max(SHORTEST_SEGMENT_SECONDS, Math.min(LONGEST_SEGMENT_SECONDS, seconds));
    return (long) Math.ceil(whole / format.seconds());
  }

  /** How much may be written between two sweeps without passing the limit. */
  long slackBytes() {
    return limitBytes / SEGMENTS_IN_LIMIT;
  }
}
