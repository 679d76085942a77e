package org.ictus.internal.alarm;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.Threads;
import org.ictus.internal.delivery.Outbox;
import org.ictus.internal.delivery.Receiver;
import org.ictus.internal.delivery.ReceiverStatus;
import org.ictus.internal.delivery.Receivers;
import org.jspecify.annotations.Nullable;

/**
 * Takes every bed's events, journals them, and passes them to subscribers and webhooks. Any thread
 * may call any method, and {@link #publish} never waits for a disk, a network or a subscriber.
 */
public final class AlarmHub implements EventSink, AutoCloseable {
  /** How long an event waits for the journal before it goes out from memory. */
  private static final Duration JOURNAL_PATIENCE = Duration.ofMillis(100);

  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(3);

  private record Routed(Event event, List<Receiver> receivers) {}

  private final HubOptions options;
  private final StateLock lock;
  private final AlarmBoard board;
  private final JournalWriter journal;
  private final Receivers receivers;
  private final ScheduledExecutorService timer = Threads.timer("webhooks");
  private final ScheduledExecutorService dispatcher = Threads.timer("alarms");
  private final ExecutorService listeners =
      Executors.newCachedThreadPool(Threads.named("listener"));
  private final List<Subscriber> ofAllBeds = new CopyOnWriteArrayList<>();
  private final Map<String, List<Subscriber>> ofOneBed = new ConcurrentHashMap<>();
  private final Map<String, ScheduledFuture<?>> reminders = new HashMap<>();
  private final Map<String, EventSink> taps = new HashMap<>();
  private List<Routed> undispatched = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  private AlarmHub(HubOptions options, StateLock lock, @Nullable Journal stored) {
    this.options = options;
    this.lock = lock;
    board = new AlarmBoard(options.beds().size());
    journal =
        new JournalWriter(
            options.stateFolder(),
            stored,
            new OwnAlarm(Cause.STORAGE, options.beds(), this),
            timer);
    receivers = new Receivers(options.beds(), timer, this, this::record);
  }

  /**
   * Opens the journal, takes up its alarms and resumes its deliveries.
   *
   * @throws BadInputException if the state folder is unusable, or another monitor has it
   */
  public static AlarmHub open(HubOptions options) {
    StateLock lock = StateLock.take(options.stateFolder());
    Journal stored = null;
    try {
      stored = Journal.writeIfRoom(options.stateFolder()).orElse(null);
      var hub = new AlarmHub(options, lock, stored);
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
      receivers.resume(stored);
    }
    journal.start();
    Set<String> beds =
        options.beds().stream().map(HubOptions.BedOptions::name).collect(Collectors.toSet());
    for (Alarm alarm : alarms()) {
      if (alarm.active()) {
        publish(interrupted(alarm));
      } else if (beds.contains(alarm.bed())) {
        remindWhileIgnored(alarm);
      }
    }
  }

  /** Nothing else will ever end an alarm that was open when the last monitor died. */
  private static Event interrupted(Alarm alarm) {
    Event ended =
        alarm.kind().equals(Alarm.SEIZURE)
            ? alarm.event(EventType.SEIZURE_ENDED).with("duration_s", Double.NaN)
            : alarm
                .event(EventType.TECHNICAL_ENDED)
                .with("cause", String.valueOf(alarm.cause()))
                .with("message", String.valueOf(alarm.message()));
    return ended.with("interrupted", true);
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
    List<Receiver> to = receivers.of(event);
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

  private static void write(Journal file, Event event, Optional<Alarm> alarm, List<Receiver> to)
      throws SQLException {
    file.add(event);
    if (alarm.isPresent()) {
      file.put(alarm.get());
    }
    if (Outbox.isDurable(event)) {
      for (Receiver receiver : to) {
        file.put(
            new Delivery(event.id(), receiver.key(), Delivery.Status.PENDING, 0, ""),
            event.timestamp());
      }
    }
  }

  private void record(Delivery delivery) {
    Instant now = Instant.now();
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
      routed.receivers().forEach(receiver -> receiver.offer(event));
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

  private synchronized void remindWhileIgnored(Alarm alarm) {
    if (alarm.ringing()
        && alarm.kind().equals(Alarm.SEIZURE)
        && !reminders.containsKey(alarm.alarmId())) {
      long millis = options.repeatInterval().toMillis();
      reminders.put(
          alarm.alarmId(),
          timer.schedule(() -> remind(alarm.alarmId()), millis, TimeUnit.MILLISECONDS));
    }
  }

  private synchronized void remind(String alarmId) {
    reminders.remove(alarmId);
    board
        .find(alarmId)
        .filter(alarm -> alarm.ringing() && !closed.get())
        .ifPresent(
            alarm ->
                publish(
                    alarm
                        .event(EventType.ALARM_UNACKNOWLEDGED)
                        .with("raised_at", alarm.raisedAt())));
  }

  /** Acknowledges an alarm, once however often it is asked. Empty if there is no such alarm. */
  public synchronized Optional<Alarm> acknowledge(String alarmId) {
    board
        .find(alarmId)
        .filter(alarm -> !alarm.acknowledged())
        .ifPresent(alarm -> publish(alarm.event(EventType.ALARM_ACKNOWLEDGED)));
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

  public List<ReceiverStatus> receivers() {
    return receivers.statuses();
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
      receivers.flush();
      receivers.stop();
      journal.close(CLOSE_PATIENCE);
      awaitSubscribers();
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      dispatcher.shutdownNow();
      timer.shutdownNow();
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
