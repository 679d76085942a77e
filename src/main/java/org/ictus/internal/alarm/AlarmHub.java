package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.store.Change;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;

/**
 * Takes every bed's events, journals them, and passes them to subscribers and webhooks. Any thread
 * may call any method, and {@link #publish} never waits for a disk, a network or a subscriber.
 */
public final class AlarmHub implements EventSink, Ledger, AutoCloseable {
  /** How long an event waits for the journal before it goes out from memory. */
  private static final Duration JOURNAL_PATIENCE = Duration.ofMillis(100);

  private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(5);
  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(3);

  private static final Duration ROUND = Duration.ofMillis(100);

  private record Routed(Event event, List<String> recipients) {}

  private final HubOptions options;
  private final List<TechnicalAlarm> notices = new CopyOnWriteArrayList<>();
  private final AlarmBoard board;
  private final Relapses relapses;
  private final JournalWriter journal;
  private final Courier courier;
  private final ScheduledExecutorService dispatcher = Threads.timer("alarms");
  private final ExecutorService listeners =
      Executors.newCachedThreadPool(Threads.named("listener"));
  private final List<Subscriber> ofAllBeds = new CopyOnWriteArrayList<>();
  private final Map<String, List<Subscriber>> ofOneBed = new ConcurrentHashMap<>();
  private final Map<String, Long> remindersDueNanos = new LinkedHashMap<>();
  private final Map<String, String> stayIdByBed = new HashMap<>();
  private final AtomicInteger journalsLost = new AtomicInteger();

  /** What is to be stored in one transaction, while it is being gathered. */
  private @Nullable List<Database.Entry> together;

  private List<Routed> undispatched = new ArrayList<>();
  private final AtomicReference<@Nullable String> untoldLoss = new AtomicReference<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private WallClock.Rounds rounds = () -> {};

  private final JournalFile file;

  private AlarmHub(HubOptions options, Courier courier) {
    this.options = options;
    this.courier = courier;
    board = new AlarmBoard(options.beds().size());
    relapses =
        new Relapses(options.clock(), id -> board.find(id).filter(Alarm::ringing).isPresent());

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
          restore(stored);
          stored.database().requireSound();
          courierStarted.set(true);
          courier.start(this, stored);
        });
    if (!courierStarted.get()) {
      courier.start(this, null);
    }
    journal.start();
    for (Alarm alarm : alarmsAndPossible()) {
      // The alarm of the last monitor's stop holds until a bed is watched again.
      if (alarm.active() && !Cause.STOPPED.id().equals(alarm.cause())) {
        announcer(alarm).publish(alarm.cutShort());
      } else {
        remindWhileIgnored(alarm);
      }
    }
    tendNotices();
    rounds = options.clock().every("alarm-rules", ROUND, this::tick);
  }

  private synchronized void restore(Journal stored) {
    stayIdByBed.putAll(new StayTable(stored.database()).presentIds());
    stored.presentAlarms(board::put);
  }

  /** The new journal gets the alarms that are still known, so that a restart keeps them. */
  private synchronized void beginJournalAnew(String why) {
    board.all().forEach(alarm -> alarm.story().forEach(event -> store(Journal.entry(event))));
    untoldLoss.set(why);
    journalsLost.incrementAndGet();
  }

  /**
   * Goes up whenever what was journalled is gone, so that whoever holds more can store it again.
   */
  public int journalsLost() {
    return journalsLost.get();
  }

  /** Whether the last monitor may have known more than it stored. */
  public boolean wasLeftUnfinished() {
    return file.wasLeftUnfinished();
  }

  /**
   * Raises an alarm for a fault that has no end of its own, and so stands until a person has seen
   * it.
   */
  public void notice(Announcer scope, Cause cause, String message) {
    TechnicalAlarm alarm = scope.alarm(cause);
    alarm.raise(message);
    notices.add(alarm);
  }

  private void tendNotices() {
    Optional.ofNullable(untoldLoss.getAndSet(null))
        .ifPresent(why -> notice(ward(), Cause.STORAGE, why));
    for (TechnicalAlarm notice : List.copyOf(notices)) {
      if (notice.alarmId().flatMap(this::alarm).filter(Alarm::ringing).isEmpty()) {
        notice.clear();
        notices.remove(notice);
      }
    }
  }

  public Path stateFolder() {
    return options.stateFolder();
  }

  public WallClock clock() {
    return options.clock();
  }

  /** Whether this run has a bed of that name. An earlier run's alarms may name others. */
  public boolean hasBed(String bed) {
    return options.beds().containsKey(bed);
  }

  /** Publishes one bed's events here. */
  public Announcer announcer(String bed) {
    return new Announcer(bed, Objects.requireNonNull(options.beds().get(bed)), clock(), this);
  }

  /** Publishes events about an alarm, whose bed may be one of an earlier run. */
  public Announcer announcer(Alarm alarm) {
    return new Announcer(alarm.bed(), alarm.mode(), clock(), this);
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

  @Override
  public synchronized void publish(Event event) {
    relapses.filter(event).forEach(this::announce);
  }

  private synchronized void endHeldAlarms() {
    relapses.due().forEach(this::announce);
  }

  private void announce(Event told) {
    Event event =
        told.stayId() != null
            ? told
            : told.inStay(
                board.find(told.alarmId()).map(Alarm::stayId).orElse(stayIdByBed.get(told.bed())));
    board.apply(event).ifPresent(this::remindWhileIgnored);
    List<String> to = courier.recipients(event);
    if (event.type() != EventType.MONITOR_HEARTBEAT) {
      var entries = new ArrayList<>(List.of(Journal.entry(event)));
      if (event.type().isDurable()) {
        to.forEach(
            receiver ->
                entries.add(
                    Journal.entry(
                        new Delivery(event.id(), receiver, Delivery.Status.PENDING, 0, ""),
                        event.timestamp())));
      }
      store(Database.Entry.all(entries));
    }
    undispatched.add(new Routed(event, to));
    if (undispatched.size() == 1) {
      dispatcher.execute(() -> Threads.survive("alarms", this::dispatch));
    }
  }

  /**
   * Stores changes to stays in one transaction with the events that {@code telling} publishes. It
   * must not wait.
   */
  public synchronized void commit(List<Change> changes, Runnable telling) {
    for (Change change : changes) {
      Admission stay = change.admission();
      change.absorbed().ifPresent(id -> board.rename(stay.bed(), id, stay.stayId()));
      if (stay.ended() == null) {
        stayIdByBed.put(stay.bed(), stay.stayId());
      }
    }
    var entries = new ArrayList<Database.Entry>(changes);
    together = entries;
    try {
      telling.run();
    } finally {
      together = null;
      journal.submit(Database.Entry.all(entries));
    }
  }

  @Override
  public void commit(Change change, List<Event> events) {
    commit(List.of(change), () -> events.forEach(this::publish));
  }

  /** Adds anything else to the journal. */
  public synchronized void store(Database.Entry entry) {
    if (together != null) {
      together.add(entry);
    } else {
      journal.submit(entry);
    }
  }

  @Override
  public void requireStored() {
    try {
      if (journal.isStored(COMMAND_PATIENCE)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new NotStored(
        "It holds for now, but the journal cannot be written, so a restart would undo it. Check the disk of the state folder.");
  }

  /** Journals how a delivery stands. */
  public void record(Delivery delivery) {
    journal.submit(Journal.entry(delivery, clock().now()));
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
    tendNotices();
    endHeldAlarms();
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
        .ifPresent(alarm -> announcer(alarm).by(actor).publish(alarm.seen()));
    return board.find(alarmId);
  }

  @Override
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

  /** Waits, a few seconds at most, until the courier has had all that was published. */
  public void awaitDispatch() throws InterruptedException {
    var reached = new CountDownLatch(1);
    dispatcher.execute(reached::countDown);
    reached.await(CLOSE_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }
}
