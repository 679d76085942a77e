package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.ictus.internal.common.Period;

/**
 * How much EEG a state folder keeps, and the deleting of the rest. For the archive's thread.
 *
 * @param keep how much of each stay; zero for only the clips
 * @param limitBytes for all the stays together
 */
public record Retention(Duration keep, long limitBytes) {
  public static final Duration DEFAULT_KEEP = Duration.ofDays(3);

  /** Twice what 23 channels at 256 Hz need for that long. */
  public static final long DEFAULT_BYTES_PER_BED = 10_000_000_000L;

  /** An alarm's clip begins a minute before an onset, which is itself known only afterwards. */
  private static final Duration LOOK_BACK = Duration.ofMinutes(5);

  private static final Duration UNREVIEWED_CLIPS = Duration.ofDays(7);
  private static final Duration TRENDS = Duration.ofDays(30);
  private static final Duration ENDED_STAYS = Duration.ofDays(30);
  private static final double SHORTEST_SEGMENT_SECONDS = 30;
  private static final double LONGEST_SEGMENT_SECONDS = 3600;

  /** EEG goes a segment at a time, so one is at most this part of what may be kept. */
  private static final int SEGMENTS_IN_LIMIT = 20;

  /**
   * What a stay holds, and what of it must be kept.
   *
   * @param growing whether an alarm may yet claim the newest EEG
   */
  public record Holding(StayStore store, List<Clip> clips, boolean growing) {}

  /** What is spared when a segment is cut, from the most to the least. */
  private enum Spared {
    CLIPS,
    REVIEWED,
    NOTHING;

    List<Period> of(List<Clip> clips) {
      return clips.stream()
          .filter(clip -> this == CLIPS || (this == REVIEWED && clip.reviewed()))
          .map(Clip::period)
          .toList();
    }
  }

  private record Held(StoredStream stream, Segment segment, List<Period> spared) {}

  long segmentRecords(RecordFormat format, int beds) {
    double affordable = (double) limitBytes / beds / format.bytes() * format.seconds();
    double seconds = Math.min(affordable, (double) keep.toSeconds()) / SEGMENTS_IN_LIMIT;
    double whole = Math.max(SHORTEST_SEGMENT_SECONDS, Math.min(LONGEST_SEGMENT_SECONDS, seconds));
    return (long) Math.ceil(whole / format.seconds());
  }

  /** How much may be written between two calls of {@link #fit} without passing the limit. */
  long slackBytes() {
    return limitBytes / SEGMENTS_IN_LIMIT;
  }

  /**
   * Deletes what is too old. EEG is old once {@link #keep} has passed since it was stored, or once
   * that much has been stored after it; a replay's own dates, which may be any, do not count.
   */
  public void expire(Holding stay, Instant now) throws IOException {
    Duration kept = stay.growing() ? longer(keep, LOOK_BACK) : keep;
    long oldMillis = now.minus(kept).toEpochMilli();
    long forgottenMillis = now.minus(longer(keep, UNREVIEWED_CLIPS)).toEpochMilli();
    List<Period> clips = Spared.CLIPS.of(stay.clips());
    List<Period> reviewed = Spared.REVIEWED.of(stay.clips());
    double laterSeconds = 0;
    List<StoredStream> streams = stay.store().stored();
    for (int i = streams.size() - 1; i >= 0; i--) {
      StoredStream stream = streams.get(i);
      List<Segment> segments = stream.segments();
      for (int j = segments.size() - 1; j >= 0; j--) {
        Segment segment = segments.get(j);
        boolean old = laterSeconds >= kept.toSeconds() || segment.writtenMillis() <= oldMillis;
        if (old && !stream.isOpen(segment)) {
          stream.cut(segment, segment.writtenMillis() <= forgottenMillis ? reviewed : clips);
        }
        laterSeconds += segment.period(stream.format()).seconds();
      }
    }
  }

  /** Deletes the scores and trends that are too old. They are small, and outlast the EEG. */
  public void expireTracks(StayStore store, Instant now) throws IOException {
    for (StoredStream stream : store.stored()) {
      stream.expireTracks(now.minus(longer(keep, TRENDS)).toEpochMilli());
    }
  }

  /** Deletes the oldest EEG until the stays fit: outside clips first, and reviewed clips last. */
  public void fit(List<Holding> stays) throws IOException {
    long excess = bytes(stays.stream().map(Holding::store).toList()) - limitBytes + slackBytes();
    for (Spared spared : Spared.values()) {
      for (Iterator<Held> oldest = (excess > 0 ? held(stays, spared) : List.<Held>of()).iterator();
          excess > 0 && oldest.hasNext(); ) {
        Held held = oldest.next();
        excess -= held.stream().cut(held.segment(), held.spared());
      }
      // Segments that still grow will make room once they are whole, and before any clip must.
      excess -= spared == Spared.CLIPS ? openBytes(stays) : 0;
    }
  }

  private static long bytes(List<StayStore> stores) {
    return stores.stream().flatMap(s -> s.stored().stream()).mapToLong(StoredStream::bytes).sum();
  }

  private static long openBytes(List<Holding> stays) {
    return stays.stream()
        .flatMap(stay -> stay.store().stored().stream())
        .flatMapToLong(
            s -> s.segments().stream().filter(s::isOpen).mapToLong(open -> open.bytes(s.format())))
        .sum();
  }

  private static List<Held> held(List<Holding> stays, Spared spared) {
    var held = new ArrayList<Held>();
    for (Holding stay : stays) {
      List<Period> periods = spared.of(stay.clips());
      for (StoredStream stream : stay.store().stored()) {
        stream.segments().stream()
            .filter(segment -> !stream.isOpen(segment))
            .forEach(segment -> held.add(new Held(stream, segment, periods)));
      }
    }
    held.sort(Comparator.comparingLong(each -> each.segment().writtenMillis()));
    return held;
  }

  /** The same, but leaving half of a disk's free space to others. */
  public Retention within(Path folder) {
    return new Retention(keep, Math.min(limitBytes, folder.toFile().getUsableSpace() / 2));
  }

  /** Whether all of a stay that ended then is to be deleted. */
  public boolean forgets(Instant ended, Instant now) {
    return ended.isBefore(now.minus(longer(keep, ENDED_STAYS)));
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
