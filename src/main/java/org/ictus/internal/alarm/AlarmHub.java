package org.ictus.internal.alarm;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Takes every bed's events, journals them, and passes them to subscribers and webhooks. Any thread
 * may call any method, and {@link #publish} never waits for a disk, a network or a subscriber.
 */
public final class AlarmHub implements EventSink, AutoCloseable {
  /** How long an event waits for the journal before it goes out from memory. */
  private static final Duration JOURNAL_PATIENCE = Duration.ofMillis(100);

  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(3);

  private static final Duration ROUND = Duration.ofMillis(100);

  private record Routed(Event event, List<String> recipients) {}

  private final HubOptions options;
  private final StateLock lock;
  private final AlarmBoard board;
  private final JournalWriter journal;
  private final Courier courier;
  private final ScheduledExecutorService dispatcher = Threads.timer("alarms");
  private final ExecutorService listeners =
      Executors.newCachedThreadPool(Threads.named("listener"));
  private final List<Subscriber> ofAllBeds = new CopyOnWriteArrayList<>();
  private final Map<String, List<Subscriber>> ofOneBed = new ConcurrentHashMap<>();
  private final Map<String, Long> remindersDueNanos = new HashMap<>();
  private final Map<String, EventSink> taps = new HashMap<>();
  private List<Routed> undispatched = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private WallClock.Rounds rounds = () -> {};

  private AlarmHub(HubOptions options, Courier courier, StateLock lock, @Nullable Journal stored) {
    this.options = options;
    this.courier = courier;
    this.lock = lock;
    board = new AlarmBoard(options.beds().size());
    journal = new JournalWriter(options.stateFolder(), stored, ward().alarm(Cause.STORAGE));
  }

  /**
   * Opens the journal, takes up its alarms and resumes its deliveries.
   *
   * @throws BadInputException if the state folder is unusable, or another monitor has it
   */
  public static AlarmHub open(HubOptions options, Courier courier) {
    StateLock lock = StateLock.take(options.stateFolder());
    Journal stored = null;
    try {
      stored = Journal.writeIfRoom(options.stateFolder()).orElse(null);
      var hub = new AlarmHub(options, courier, lock, stored);
      hub.resume(stored);
      return hub;
    } catch (RuntimeException e) {
      if (stored != null) {
        stored.close();
      }
      lock.close();
      throw e;
    }
  }

  private void resume(@Nullable Journal stored) {
    if (stored != null) {
      synchronized (this) {
        stored.alarms(/* earlierPatientsToo= */ false, board::put);
      }
    }
    courier.start(this, stored);
    journal.start();
    for (Alarm alarm : alarms()) {
      if (alarm.active()) {
        announcer(alarm).publish(interrupted(alarm));
      } else if (options.beds().containsKey(alarm.bed())) {
        remindWhileIgnored(alarm);
      }
    }
    rounds = options.clock().every("alarm-rules", ROUND, this::tick);
  }

  /** Nothing else will ever end an alarm that was open when the last monitor died. */
  private static News interrupted(Alarm alarm) {
    return alarm.cause() == null
        ? new News.SeizureEnded(alarm.alarmId(), Double.NaN, true)
        : new News.TechnicalEnded(
            alarm.alarmId(),
            Cause.valueOf(alarm.cause().toUpperCase(Locale.ROOT)),
            String.valueOf(alarm.message()),
            null,
            true);
  }

  public WallClock clock() {
    return options.clock();
  }

  /** Publishes one bed's events here. */
  public Announcer announcer(String bed) {
    return new Announcer(bed, Objects.requireNonNull(options.beds().get(bed)), clock(), this);
  }

  /** Publishes events about an alarm, whose bed may be one of an earlier run. */
  public Announcer announcer(Alarm alarm) {
    return new Announcer(
        alarm.bed(), Mode.valueOf(alarm.mode().toUpperCase(Locale.ROOT)), clock(), this);
  }

  /** Publishes what concerns every bed. */
  public Announcer ward() {
    return Announcer.shared(options.beds().keySet().stream().map(this::announcer).toList());
  }

  /** The sink gets every later event, in order, on a thread where it may block. */
  public void subscribe(EventSink sink) {
    ofAllBeds.add(new Subscriber(sink, listeners));
  }

  /** As {@link #subscribe(EventSink)}, for the events of one bed. */
  public void subscribe(String bed, EventSink sink) {
    ofOneBed
        .computeIfAbsent(bed, name -> new CopyOnWriteArrayList<>())
        .add(new Subscriber(sink, listeners));
  }

  /**
   * The sink gets one bed's events on the publisher's own thread, so in step with the bed's samples
   * even in a replay at full speed. It must return at once. One to a bed.
   */
  public synchronized void tap(String bed, EventSink sink) {
    taps.put(bed, sink);
  }

  @Override
  public synchronized void publish(Event event) {
    Optional<Alarm> alarm = board.apply(event);
    List<String> to = courier.recipients(event);
    if (event.type() != EventType.MONITOR_HEARTBEAT) {
      journal.submit(file -> write(file, event, alarm, to));
    }
    alarm.ifPresent(this::remindWhileIgnored);
    undispatched.add(new Routed(event, to));
    if (undispatched.size() == 1) {
      dispatcher.execute(this::dispatch);
    }
    taps.getOrDefault(event.bed(), unheard -> {}).publish(event);
  }

  private static void write(Journal file, Event event, Optional<Alarm> alarm, List<String> to)
      throws SQLException {
    file.add(event);
    if (alarm.isPresent()) {
      file.put(alarm.get());
    }
    if (event.type().isDurable()) {
      for (String receiver : to) {
        file.put(
            new Delivery(event.id(), receiver, Delivery.Status.PENDING, 0, ""), event.timestamp());
      }
    }
  }

  /** Journals how a delivery stands. */
  public void record(Delivery delivery) {
    Instant now = clock().now();
    journal.submit(file -> file.put(delivery, now));
  }

  private void dispatch() {
    List<Routed> batch;
    synchronized (this) {
      batch = undispatched;
      undispatched = new ArrayList<>();
    }
    awaitJournal();
    for (Routed routed : batch) {
      Event event = routed.event();
      courier.send(event, routed.recipients());
      ofAllBeds.forEach(subscriber -> subscriber.offer(event));
      ofOneBed.getOrDefault(event.bed(), List.of()).forEach(subscriber -> subscriber.offer(event));
    }
  }

  /** Waits, 100 ms at most, until all that was published is on disk. */
  public void awaitJournal() {
    try {
      journal.await(JOURNAL_PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void tick() {
    journal.check();
    remind();
    courier.tick();
  }

  private synchronized void remindWhileIgnored(Alarm alarm) {
    if (alarm.ringing() && alarm.kind().equals(Alarm.SEIZURE)) {
      remindersDueNanos.putIfAbsent(
          alarm.alarmId(), clock().nanos() + options.repeatInterval().toNanos());
    }
  }

  private synchronized void remind() {
    long now = clock().nanos();
    for (String alarmId : List.copyOf(remindersDueNanos.keySet())) {
      if (now - remindersDueNanos.getOrDefault(alarmId, now) >= 0 && !closed.get()) {
        remindersDueNanos.remove(alarmId);
        board
            .find(alarmId)
            .filter(Alarm::ringing)
            .ifPresent(
                alarm ->
                    announcer(alarm).publish(new News.Unacknowledged(alarmId, alarm.raisedAt())));
      }
    }
  }

  /** Acknowledges an alarm, once however often it is asked. Empty if there is no such alarm. */
  public synchronized Optional<Alarm> acknowledge(String alarmId) {
    board
        .find(alarmId)
        .filter(alarm -> !alarm.acknowledged())
        .ifPresent(alarm -> announcer(alarm).publish(new News.Acknowledged(alarmId)));
    return board.find(alarmId);
  }

  public synchronized Optional<Alarm> alarm(String alarmId) {
    return board.find(alarmId);
  }

  /** The recent alarms of every bed's present patient, oldest first. */
  public synchronized List<Alarm> alarms() {
    return board.all();
  }

  /** The recent alarms of one bed's present patient, oldest first. */
  public synchronized List<Alarm> alarms(String bed) {
    return board.of(bed);
  }

  /** Changes whenever {@link #alarms()} does. */
  public synchronized long revision() {
    return board.revision();
  }

  /**
   * Passes on all that was published, then stops. A dead receiver costs 4 s and a slow one 10 s at
   * most; what they miss stays in the journal. Safe to call twice.
   */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      awaitDispatch();
      courier.finish();
      journal.close(CLOSE_PATIENCE);
      awaitSubscribers();
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      dispatcher.shutdownNow();
      rounds.stop();
      listeners.shutdown();
      lock.close();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Waits, a few seconds at most, until the subscribers have had all that was published. */
  public void awaitSubscribers() throws InterruptedException {
    awaitDispatch();
    long deadline = System.nanoTime() + CLOSE_PATIENCE.toNanos();
    for (Subscriber subscriber : subscribers()) {
      subscriber.awaitIdle(deadline);
    }
  }

  private List<Subscriber> subscribers() {
    return Stream.concat(ofAllBeds.stream(), ofOneBed.values().stream().flatMap(List::stream))
        .toList();
  }

  private void awaitDispatch() throws InterruptedException {
    var reached = new CountDownLatch(1);
    dispatcher.execute(reached::countDown);
    reached.await(CLOSE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }
}
