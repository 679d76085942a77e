package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import java.util.concurrent.atomic.AtomicReference;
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
  private final TechnicalAlarm journalLost;
  private final AlarmBoard board;
  private final JournalWriter journal;
  private final Courier courier;
  private final ScheduledExecutorService dispatcher = Threads.timer("alarms");
  private final ExecutorService listeners =
      Executors.newCachedThreadPool(Threads.named("listener"));
  private final List<Subscriber> ofAllBeds = new CopyOnWriteArrayList<>();
  private final Map<String, List<Subscriber>> ofOneBed = new ConcurrentHashMap<>();
  private final Map<String, Long> remindersDueNanos = new LinkedHashMap<>();
  private final Map<String, EventSink> taps = new HashMap<>();
  private List<Routed> undispatched = new ArrayList<>();
  private final AtomicReference<@Nullable String> untoldLoss = new AtomicReference<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private WallClock.Rounds rounds = () -> {};

  private final JournalFile file;

  private AlarmHub(HubOptions options, Courier courier) {
    this.options = options;
    this.courier = courier;
    board = new AlarmBoard(options.beds().size());
    journalLost = ward().alarm(Cause.STORAGE);
    file = new JournalFile(options.stateFolder(), options.clock(), this::beginJournalAnew);
    journal = new JournalWriter(file, ward().alarm(Cause.STORAGE));
  }

  /**
   * Opens the journal, takes up its alarms and resumes its deliveries.
   *
   * @throws BadInputException if the state folder is unusable, or another monitor has it
   */
  public static AlarmHub open(HubOptions options, Courier courier) {
    var hub = new AlarmHub(options, courier);
    try {
      hub.resume();
      return hub;
    } catch (RuntimeException e) {
      hub.file.close();
      throw e;
    }
  }

  private void resume() {
    var courierStarted = new AtomicBoolean();
    file.takeUp(
        stored -> {
          stored.alarms(/* earlierPatientsToo= */ false, this::restore);
          stored.requireSound();
          courierStarted.set(true);
          courier.start(this, stored);
        });
    if (!courierStarted.get()) {
      courier.start(this, null);
    }
    journal.start();
    for (Alarm alarm : alarmsAndPossible()) {
      if (alarm.active()) {
        announcer(alarm).publish(interrupted(alarm));
      } else if (options.beds().containsKey(alarm.bed())) {
        remindWhileIgnored(alarm);
      }
    }
    tellOfLoss();
    rounds = options.clock().every("alarm-rules", ROUND, this::tick);
  }

  private synchronized void restore(Alarm alarm) {
    board.put(alarm);
  }

  /** The new journal gets the alarms that are still known, so that a restart keeps them. */
  private synchronized void beginJournalAnew(String why) {
    board.all().forEach(alarm -> journal.submit(anew -> anew.put(alarm)));
    untoldLoss.set(why);
  }

  /** A loss has no end of its own, so its alarm stands until a person has seen it. */
  private void tellOfLoss() {
    String why = untoldLoss.getAndSet(null);
    if (why != null
        || journalLost.alarmId().flatMap(this::alarm).filter(Alarm::acknowledged).isPresent()) {
      journalLost.clear();
    }
    if (why != null) {
      journalLost.raise(why);
    }
  }

  /** Nothing else will ever end an alarm that was open when the last monitor died. */
  static News interrupted(Alarm alarm) {
    if (alarm.kind().equals(Alarm.POSSIBLE)) {
      return new News.PossibleEnded(alarm.alarmId(), Double.NaN, true);
    }
    return alarm.cause() == null
        ? new News.SeizureEnded(alarm.alarmId(), Double.NaN, Double.NaN, true)
        : new News.TechnicalEnded(
            alarm.alarmId(), Cause.of(alarm.cause()), String.valueOf(alarm.message()), null, true);
  }

  public Path stateFolder() {
    return options.stateFolder();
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
      dispatcher.execute(() -> Threads.survive("alarms", this::dispatch));
    }
    taps.getOrDefault(event.bed(), unheard -> {}).publish(event);
  }

  private static void write(Journal file, Event event, Optional<Alarm> alarm, List<String> to)
      throws SQLException {
    file.add(event);
    if (alarm.isPresent()) {
      file.put(alarm.get());
    } else if (event.news() instanceof News.Reviewed) {
      file.follow(event);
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
    tellOfLoss();
    remind();
    courier.tick();
  }

  private synchronized void remindWhileIgnored(Alarm alarm) {
    if (alarm.ringing() && (alarm.blind() || alarm.kind().equals(Alarm.SEIZURE))) {
      remindersDueNanos.putIfAbsent(
          alarm.alarmId(), clock().nanos() + options.repeatInterval().toNanos());
    }
  }

  private synchronized void remind() {
    long now = clock().nanos();
    List<String> due =
        remindersDueNanos.entrySet().stream()
            .takeWhile(reminder -> now - reminder.getValue() >= 0 && !closed.get())
            .map(Map.Entry::getKey)
            .toList();
    for (String alarmId : due) {
      remindersDueNanos.remove(alarmId);
      board.find(alarmId).filter(Alarm::ringing).ifPresent(this::remind);
    }
  }

  private void remind(Alarm alarm) {
    Cause cause = alarm.cause() == null ? null : Cause.of(alarm.cause());
    announcer(alarm).publish(new News.Unacknowledged(alarm.alarmId(), alarm.raisedAt(), cause));
    remindWhileIgnored(alarm);
  }

  /** Acknowledges an alarm, once however often it is asked. Empty if there is no such alarm. */
  public synchronized Optional<Alarm> acknowledge(String alarmId, Actor actor) {
    board
        .find(alarmId)
        .filter(alarm -> !alarm.acknowledged())
        .ifPresent(alarm -> announcer(alarm).by(actor).publish(new News.Acknowledged(alarmId)));
    return board.find(alarmId);
  }

  public synchronized Optional<Alarm> alarm(String alarmId) {
    return board.find(alarmId);
  }

  /** The recent alarms of every bed's present patient, oldest first. */
  public List<Alarm> alarms() {
    return withoutPossible(alarmsAndPossible());
  }

  /** As {@link #alarms()}, with the possible seizures among them. */
  public synchronized List<Alarm> alarmsAndPossible() {
    return board.all();
  }

  private static List<Alarm> withoutPossible(List<Alarm> all) {
    return all.stream().filter(alarm -> !alarm.kind().equals(Alarm.POSSIBLE)).toList();
  }

  /** The recent alarms of one bed's present patient, oldest first. */
  public synchronized List<Alarm> alarms(String bed) {
    return withoutPossible(board.of(bed));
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
