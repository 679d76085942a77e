package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.ictus.internal.trend.TrendEpoch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stay's EEG, scores and trends: those on disk, and the newest in memory. Any thread reads. */
public final class StayStore implements Kept {
  private static final Logger LOG = LoggerFactory.getLogger(StayStore.class);
  private static final String STREAMS = "eeg";

  private final Path folder;
  private final ZoneId zone;
  private final List<StoredStream> streams = new CopyOnWriteArrayList<>();
  private final Map<StoredStream, Tail> tails = new ConcurrentHashMap<>();

  /** A stay that has nothing yet. The folder is not read. */
  public StayStore(Path stayFolder, ZoneId zone) {
    folder = stayFolder;
    this.zone = zone;
  }

  /** Reads the index of a stay's folder, and changes nothing. A damaged stream is left out. */
  public static StayStore load(Path stayFolder, ZoneId zone) {
    var store = new StayStore(stayFolder, zone);
    var streams = new ArrayList<StoredStream>();
    for (Path each : Folders.children(stayFolder.resolve(STREAMS))) {
      try {
        if (Files.exists(each.resolve(StreamFile.NAME))) {
          streams.add(StoredStream.load(each, zone));
        }
      } catch (IOException | BadInputException e) {
        LOG.warn("Some of a stay's EEG is left out. {}", e.getMessage());
      }
    }
    store.streams.addAll(streams);
    return store;
  }

  /** Makes each stream's last segment whole again, after a crash or in a copy. */
  public void mend() throws IOException {
    for (StoredStream stream : streams) {
      stream.mend();
    }
  }

  /** Adds a stream, whose folder is made with its first record. */
  Tail begin(Timeline timeline, long memoryBytes) {
    var tail = new Tail(newStream(timeline, folder), memoryBytes);
    tails.put(tail.stream(), tail);
    streams.add(tail.stream());
    return tail;
  }

  /** Adds an empty stream that is to lie in another stay's folder, in place of any of its id. */
  StoredStream replace(Timeline timeline, Path stayFolder) {
    StoredStream stream = newStream(timeline, stayFolder);
    streams.removeIf(known -> known.timeline().id().equals(timeline.id()));
    Folders.delete(stream.folder());
    streams.add(stream);
    return stream;
  }

  private StoredStream newStream(Timeline timeline, Path stayFolder) {
    String name =
        Segment.name(timeline.start()) + "-" + Digests.shortHash(timeline.id()).substring(0, 8);
    return new StoredStream(stayFolder.resolve(STREAMS).resolve(name), timeline, zone);
  }

  /** Frees a stream's memory. */
  void release(Tail tail) {
    tails.remove(tail.stream());
  }

  /** In the order of the clock. */
  List<StoredStream> stored() {
    return streams.stream().sorted(Comparator.comparingDouble(s -> s.timeline().start())).toList();
  }

  /** When EEG was last stored, by the wall clock. */
  public Optional<Instant> lastStoredAt() {
    return streams.stream()
        .flatMap(stream -> stream.segments().stream())
        .map(segment -> Instant.ofEpochMilli(segment.writtenMillis()))
        .max(Comparator.naturalOrder());
  }

  @Override
  public List<Timeline> streams() {
    return stored().stream().map(StoredStream::timeline).toList();
  }

  @Override
  public Period period(Timeline timeline) {
    return streams.stream()
        .filter(stream -> stream.timeline().id().equals(timeline.id()))
        .findAny()
        .map(this::period)
        .orElse(new Period(timeline.start(), timeline.start()));
  }

  private Period period(StoredStream stream) {
    Tail tail = tails.get(stream);
    Period stored = stream.period();
    return tail == null
        ? stored
        : new Period(stored.from(), Math.max(stored.to(), tail.period().to()));
  }

  @Override
  public Optional<Period> period() {
    return streams.stream().map(this::period).reduce(Period::hull);
  }

  @Override
  public List<Period> eegPeriods() {
    return Period.union(streams.stream().flatMap(stream -> eegPeriods(stream).stream()).toList());
  }

  private List<Period> eegPeriods(StoredStream stream) {
    var periods = new ArrayList<Period>();
    // Memory first: what leaves it meanwhile is on disk by then.
    Optional.ofNullable(tails.get(stream)).map(Tail::period).ifPresent(periods::add);
    stream.segments().forEach(segment -> periods.add(segment.period(stream.format())));
    return period(stream).parts(Period.union(periods));
  }

  @Override
  public Optional<Eeg> eeg(Period wanted) {
    var parts = new LinkedHashMap<StoredStream, Period>();
    Map.Entry<StoredStream, Period> longest = null;
    for (StoredStream stream : streams) {
      List<Period> held =
          period(stream).overlaps(wanted) ? wanted.parts(eegPeriods(stream)) : List.of();
      if (!held.isEmpty()) {
        var part = new Period(held.get(0).from(), held.get(held.size() - 1).to());
        parts.put(stream, part);
        if (longest == null || part.seconds() >= longest.getValue().seconds()) {
          longest = Map.entry(stream, part);
        }
      }
    }
    if (longest == null) {
      return Optional.empty();
    }
    Timeline main = longest.getKey().timeline();
    parts.keySet().removeIf(stream -> !main.joins(stream.timeline()));
    List<Period> joined = Period.union(List.copyOf(parts.values()));
    var eeg =
        new Eeg(
            main,
            main.sample(joined.get(0).from()),
            main.sample(joined.get(joined.size() - 1).to()));
    parts.keySet().forEach(stream -> fill(eeg, stream));
    return Optional.of(eeg);
  }

  private void fill(Eeg eeg, StoredStream stream) {
    RecordFormat format = stream.format();
    long firstSample = stream.timeline().sample(eeg.period().from());
    long first = Math.floorDiv(firstSample, format.samples());
    long end = Math.floorDiv(firstSample + eeg.samples() - 1, format.samples()) + 1;
    Tail tail = tails.get(stream);
    List<DataRecord> recent = tail == null ? List.of() : tail.lend(first, end);
    Consumer<DataRecord> decode = record -> format.decode(record, eeg, firstSample);
    long storedEnd = recent.isEmpty() ? end : recent.get(0).index();
    if (first < storedEnd) {
      stream.read(first, storedEnd, decode);
    }
    recent.forEach(decode);
  }

  @Override
  public void scores(Period period, ScoreSink sink) {
    stored().forEach(stream -> rows(stream, Track.SCORES, period, Track.ofScores(sink)));
  }

  @Override
  public void trends(Period period, Consumer<TrendEpoch> sink) {
    Period starts = Track.ofEpochsIn(period);
    stored().forEach(stream -> rows(stream, Track.TRENDS, starts, Track.ofTrends(sink)));
  }

  private void rows(StoredStream stream, Track track, Period wanted, Rows.Sink sink) {
    Period period = wanted.within(period(stream).widened(1, 1));
    if (period.seconds() == 0) {
      return;
    }
    Tail tail = tails.get(stream);
    Tail.Recent recent = tail == null ? null : tail.recent(track, period);
    double storedTo =
        Math.min(period.to(), recent == null ? period.to() : Math.nextDown(recent.since()));
    try {
      if (period.from() < storedTo) {
        stream.track(track).read(new Period(period.from(), storedTo), sink);
      }
    } catch (IOException e) {
      throw BadInputException.cannot("read", stream.folder(), e);
    }
    if (recent != null) {
      recent.rows().forEach(sink);
    }
  }
}
