package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Eeg;
import org.ictus.internal.stay.Kept;
import org.ictus.internal.stay.Rows;
import org.ictus.internal.stay.StayClock;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.Track;
import org.ictus.internal.trend.TrendEpoch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stay's EEG, scores and trends: those on disk, and the newest in memory. Any thread reads. */
public final class StayStore implements Kept {
  private static final Logger LOG = LoggerFactory.getLogger(StayStore.class);
  private static final String STREAMS = "eeg";

  private final Path stateFolder;
  private final List<String> folders;

  /** In the order in which they were written, which is also that of the clock. */
  private final List<StoredStream> streams = new CopyOnWriteArrayList<>();

  private final Map<StoredStream, Tail> tails = new ConcurrentHashMap<>();

  /** A stay that has nothing yet. The folders count from the state folder, and are not read. */
  public StayStore(Path stateFolder, List<String> folders) {
    this.stateFolder = stateFolder;
    this.folders = new CopyOnWriteArrayList<>(folders);
  }

  /** Reads the index of a stay's folders, and changes nothing. A damaged stream is left out. */
  static StayStore load(
      Path stateFolder, List<String> folders, Map<String, StoredStay.Placement> placements) {
    var store = new StayStore(stateFolder, folders);
    var streams = new ArrayList<StoredStream>();
    for (Path each :
        store.paths().stream()
            .flatMap(folder -> Folders.children(folder.resolve(STREAMS)).stream())
            .toList()) {
      try {
        if (Files.exists(each.resolve(StreamFile.NAME))) {
          StoredStream stream = StoredStream.load(each);
          Optional.ofNullable(placements.get(stream.timeline().id())).ifPresent(stream::place);
          streams.add(stream);
        }
      } catch (IOException | BadInputException e) {
        LOG.warn("Some of a stay's EEG is left out. {}", e.getMessage());
      }
    }
    streams.sort(Comparator.comparingDouble(stream -> stream.timeline().start()));
    store.streams.addAll(streams);
    return store;
  }

  List<String> folders() {
    return List.copyOf(folders);
  }

  public List<Path> paths() {
    return folders.stream().map(stateFolder::resolve).toList();
  }

  void addFolder(String home) {
    folders.add(home);
  }

  /** The folder that new files go in, from the state folder. */
  public String home() {
    return folders.get(folders.size() - 1);
  }

  /** Makes that folder, for its owner alone, unless it is there. */
  public Path createHome() throws IOException {
    return Folders.createPrivate(stateFolder.resolve(home()));
  }

  /** Takes in the streams of an earlier stay, which end before its own begin. */
  void takeIn(StayStore earlier) {
    folders.addAll(0, earlier.folders);
    streams.addAll(0, earlier.streams);
  }

  Map<String, StoredStay.Placement> placements() {
    return streams.stream()
        .filter(
            stream ->
                !stream
                    .placement()
                    .equals(
                        new StoredStay.Placement(
                            stream.written().start(), stream.written().start(), 1)))
        .collect(Collectors.toMap(stream -> stream.timeline().id(), StoredStream::placement));
  }

  /** The clock of these streams has been set by so much. */
  public void shift(Set<String> ids, double seconds) {
    for (StoredStream stream : streams) {
      StoredStay.Placement was = stream.placement();
      if (ids.contains(stream.timeline().id())) {
        stream.place(
            new StoredStay.Placement(
                Timeline.startFrom(was.start() + seconds), was.start(), was.pace()));
      }
    }
    arrangeBefore(Double.MAX_VALUE);
  }

  /** Sets the pace of the newest stream. */
  public void pace(double pace) {
    StoredStream newest = streams.get(streams.size() - 1);
    newest.place(
        new StoredStay.Placement(newest.placement().claimed(), newest.placement().start(), pace));
  }

  /**
   * Puts each stream where its own clock said, unless it would then reach into the next, or that
   * clock had never been set. It then ends where the next begins.
   */
  public void arrangeBefore(double nextStart) {
    double next = nextStart;
    for (int i = streams.size() - 1; i >= 0; i--) {
      StoredStream stream = streams.get(i);
      StoredStay.Placement was = stream.placement();
      double latest = next - period(stream).seconds();
      boolean unset =
          !StayClock.isSet(was.claimed()) && StayClock.isSet(next) && next < Double.MAX_VALUE;
      next =
          unset || was.claimed() > latest + 1e-3 ? Math.floor(latest * 1000) / 1000 : was.claimed();
      stream.place(new StoredStay.Placement(was.claimed(), next, was.pace()));
    }
  }

  /** Puts a period's EEG on the disk, as far as it has been written. */
  public void sync(Period period) throws IOException {
    for (StoredStream stream : streams) {
      stream.sync(period);
    }
  }

  /** Whether a bed is adding to it. */
  boolean isGrowing() {
    return tails.values().stream().anyMatch(tail -> !tail.isEnded());
  }

  /** What its EEG, scores and trends take. */
  public long bytes() {
    return streams.stream().mapToLong(StoredStream::bytes).sum();
  }

  /** Makes each stream's last segment whole again, after a crash or in a copy. */
  public void mend() throws IOException {
    for (StoredStream stream : streams) {
      stream.mend();
    }
  }

  /** Adds a stream, whose folder is made with its first record. */
  Tail begin(Timeline timeline, long memoryBytes, double runSeconds) {
    var tail = new Tail(newStream(timeline, runSeconds), memoryBytes);
    tails.put(tail.stream(), tail);
    streams.add(tail.stream());
    return tail;
  }

  /** Adds an empty stream, in place of any of its id. */
  StoredStream replace(Timeline timeline) {
    StoredStream stream = newStream(timeline, Double.NaN);
    streams.removeIf(known -> known.timeline().id().equals(timeline.id()));
    Folders.delete(stream.folder());
    streams.add(stream);
    return stream;
  }

  private StoredStream newStream(Timeline timeline, double runSeconds) {
    String name =
        Segment.name(timeline.start()) + "-" + Digests.shortHash(timeline.id()).substring(0, 8);
    return new StoredStream(
        stateFolder.resolve(home()).resolve(STREAMS).resolve(name),
        timeline,
        StreamFile.of(timeline, runSeconds));
  }

  /** Frees a stream's memory. */
  void release(Tail tail) {
    tails.remove(tail.stream());
  }

  /** In the order of the clock. */
  List<StoredStream> stored() {
    return List.copyOf(streams);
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
    stream
        .segments()
        .forEach(segment -> periods.add(stream.placed(segment.period(stream.format()))));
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

  private void rows(StoredStream stream, Track track, Period wanted, Rows.Sink placed) {
    Timeline now = stream.timeline();
    Rows.Sink sink = (time, row) -> placed.accept(stream.written().on(now, time), row);
    Period period = now.on(stream.written(), wanted.within(period(stream).widened(1, 1)));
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
