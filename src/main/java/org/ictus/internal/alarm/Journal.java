package org.ictus.internal.alarm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;

/** The SQLite file of events, alarms and deliveries. For one thread at a time. */
public final class Journal implements AutoCloseable {
  public static final String FILE_NAME = "journal.sqlite";

  /**
   * Format 2 adds kinds of event and fields of JSON, so a file of format 1 needs only the new
   * number.
   */
  private static final int VERSION = 2;

  private static final int BUSY_TIMEOUT_MILLIS = 2_000;
  private static final List<String> SCHEMA =
      List.of(
          """
          CREATE TABLE events (seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, type TEXT NOT NULL,
            timestamp TEXT NOT NULL, bed TEXT NOT NULL, mode TEXT NOT NULL, fields TEXT NOT NULL)""",
          """
          CREATE TABLE alarms (seq INTEGER PRIMARY KEY, alarm_id TEXT NOT NULL UNIQUE,
            bed TEXT NOT NULL, lasting_fault INTEGER NOT NULL,
            earlier_patient INTEGER NOT NULL DEFAULT 0, alarm TEXT NOT NULL)""",
          """
          CREATE TABLE deliveries (event_id TEXT NOT NULL, receiver TEXT NOT NULL,
            status TEXT NOT NULL, attempts INTEGER NOT NULL, detail TEXT NOT NULL,
            updated TEXT NOT NULL, PRIMARY KEY (event_id, receiver))""",
          "CREATE INDEX present_alarms ON alarms (bed) WHERE earlier_patient = 0",
          "CREATE INDEX pending_deliveries ON deliveries (receiver) WHERE status = 'pending'");

  /** One thing to store. Storing it twice does no harm. */
  interface Entry {
    void writeTo(Journal journal) throws SQLException;
  }

  interface RowReader {
    void read(ResultSet row) throws SQLException, IOException;
  }

  private enum Use {
    READ,
    READ_WITHOUT_ROOM,
    WRITE
  }

  private final Path file;
  private final Connection connection;

  private Journal(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Opens a state folder's journal to read it, whether or not a monitor is writing it. */
  public static Journal read(Path stateFolder) {
    Path file = stateFolder.resolve(FILE_NAME);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "There is no journal in " + stateFolder + ". Name the monitor's folder with --state.");
    }
    return open(file, Use.READ);
  }

  static Journal write(Path stateFolder) {
    return open(stateFolder.resolve(FILE_NAME), Use.WRITE);
  }

  /**
   * Opens it for reading on a full disk, where SQLite cannot make its shared index. It locks others
   * out.
   */
  static Journal readWithoutRoom(Path stateFolder) {
    return open(stateFolder.resolve(FILE_NAME), Use.READ_WITHOUT_ROOM);
  }

  /** Whether the disk is at fault, and not the file. */
  static boolean lacksRoom(Exception failure) {
    return hasCode(failure, "SQLITE_(FULL|IOERR.*)");
  }

  static boolean isDamage(Exception failure) {
    return hasCode(failure, "SQLITE_(CORRUPT.*|NOTADB)")
        || failure.getCause() instanceof IOException;
  }

  private static boolean hasCode(Exception failure, String codes) {
    return Objects.requireNonNullElse(failure.getCause(), failure) instanceof SQLiteException sqlite
        && sqlite.getResultCode().name().matches(codes);
  }

  /** Reads the whole file, to find damage now and not at some later write. */
  void requireSound() {
    query(
        "PRAGMA quick_check(1)",
        row -> {
          if (!row.getString(1).equals("ok")) {
            throw new IOException("it is damaged");
          }
        });
  }

  private static Journal open(Path file, Use use) {
    var config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
    config.setReadOnly(use == Use.READ);
    if (use == Use.READ_WITHOUT_ROOM) {
      config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
    }
    try {
      // As a URI, since the driver would read a "?" in a plain path as the start of its options.
      var journal = new Journal(file, config.createConnection("jdbc:sqlite:" + file.toUri()));
      try {
        journal.prepare(use == Use.WRITE);
      } catch (SQLException | BadInputException e) {
        journal.close();
        throw e;
      }
      return journal;
    } catch (SQLException e) {
      throw unusable(file, e);
    }
  }

  private void prepare(boolean writing) throws SQLException {
    int version = count("PRAGMA user_version");
    if (version > VERSION) {
      throw new BadInputException(
          "%s has format %s, from a later Ictus; this one reads format %s. Upgrade Ictus, or name another folder with --state."
              .formatted(file, version, VERSION));
    }
    if (version < 1 && (!writing || count("SELECT count(*) FROM sqlite_master") > 0)) {
      throw new BadInputException(
          file + " is not an Ictus journal. Name another folder with --state.");
    }
    if (writing) {
      execute("PRAGMA journal_mode = WAL");
      execute("PRAGMA synchronous = FULL");
    }
    if (writing && version < VERSION) {
      Stream<String> tables = version < 1 ? SCHEMA.stream() : Stream.empty();
      store(
          Stream.concat(tables, Stream.of("PRAGMA user_version = " + VERSION))
              .<Entry>map(sql -> journal -> journal.execute(sql))
              .toList());
    }
  }

  /** Stores all of the entries or none. */
  void store(List<Entry> entries) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try {
      for (Entry entry : entries) {
        entry.writeTo(this);
      }
      execute("COMMIT");
    } catch (SQLException e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  void add(Event event) throws SQLException {
    execute(
        "INSERT OR IGNORE INTO events (id, type, timestamp, bed, mode, fields) VALUES (?,?,?,?,?,?)",
        event.id(),
        event.type().id(),
        event.timestamp().toString(),
        event.bed(),
        event.mode().id(),
        Json.line(event.fields()));
    if (event.type() == EventType.ALARM_REMOVED) {
      execute("DELETE FROM alarms WHERE alarm_id = ?", event.alarmId());
    }
    if (event.type() == EventType.PATIENT_CHANGED) {
      execute(
          "UPDATE alarms SET earlier_patient = 1 WHERE bed = ? AND earlier_patient = 0 AND NOT lasting_fault",
          event.bed());
    }
  }

  void put(Alarm alarm) throws SQLException {
    execute(
        """
        INSERT INTO alarms (alarm_id, bed, lasting_fault, alarm) VALUES (?,?,?,?) ON CONFLICT (alarm_id)
        DO UPDATE SET lasting_fault = excluded.lasting_fault, alarm = excluded.alarm""",
        alarm.alarmId(),
        alarm.bed(),
        alarm.active() && alarm.kind().equals(Alarm.TECHNICAL),
        Json.line(alarm));
  }

  void put(Delivery delivery, Instant at) throws SQLException {
    execute(
        "INSERT OR REPLACE INTO deliveries VALUES (?,?,?,?,?,?)",
        delivery.eventId(),
        delivery.receiver(),
        delivery.status().id(),
        delivery.attempts(),
        delivery.detail(),
        at.toString());
  }

  /** Hands over the alarms, oldest first: of each bed's present patient, or of every patient. */
  public void alarms(boolean earlierPatientsToo, Consumer<Alarm> action) {
    query(
        "SELECT alarm FROM alarms WHERE earlier_patient = 0 OR ? ORDER BY seq",
        row -> action.accept(Json.STORED.readValue(row.getString(1), Alarm.class)),
        earlierPatientsToo);
  }

  /** The names of the beds that it has heard of, in order. */
  public List<String> beds() {
    var beds = new ArrayList<String>();
    query(
        "SELECT DISTINCT bed FROM events WHERE bed != ? OR type = 'monitor.started' ORDER BY bed",
        row -> beds.add(row.getString(1)),
        Announcer.WARD);
    return beds;
  }

  Optional<Alarm> alarm(String alarmId) {
    var found = new ArrayList<Alarm>();
    query(
        "SELECT alarm FROM alarms WHERE alarm_id = ?",
        row -> found.add(Json.STORED.readValue(row.getString(1), Alarm.class)),
        alarmId);
    return found.stream().findAny();
  }

  /** Applies an event to its alarm as it is stored, for an alarm that is not held in memory. */
  void follow(Event event) throws SQLException {
    Optional<Alarm> changed = AlarmDraft.after(alarm(event.alarmId()), event);
    if (changed.isPresent()) {
      put(changed.get());
    }
  }

  void setOfEarlierPatient(String alarmId) throws SQLException {
    execute("UPDATE alarms SET earlier_patient = 1 WHERE alarm_id = ?", alarmId);
  }

  /** Hands over every event, oldest first, with its delivery status by receiver. */
  public void events(BiConsumer<Event, Map<String, Object>> action) {
    query(
        """
        SELECT *, (SELECT json_group_object(substr(receiver, 1, 6), status) FROM deliveries
          WHERE event_id = events.id) AS statuses FROM events ORDER BY seq""",
        row -> action.accept(event(row), map(row.getString("statuses"))));
  }

  /** What one receiver has yet to get, oldest first. */
  public List<Event> pending(String receiver) {
    var events = new ArrayList<Event>();
    query(
        """
        SELECT events.* FROM deliveries JOIN events ON events.id = event_id
        WHERE status = 'pending' AND receiver = ? ORDER BY seq""",
        row -> events.add(event(row)),
        receiver);
    return events;
  }

  /**
   * Hands over the events of some alarms, oldest first, each with the receivers it was meant for.
   */
  public void eventsOfAlarms(List<String> alarmIds, BiConsumer<Event, Set<String>> action) {
    query(
        """
        SELECT *, (SELECT json_group_object(receiver, status) FROM deliveries WHERE event_id = events.id) AS statuses
          FROM events WHERE type != 'alarm.unacknowledged'
          AND fields ->> 'alarm_id' IN (SELECT value FROM json_each(?)) ORDER BY seq""",
        row -> action.accept(event(row), map(row.getString("statuses")).keySet()),
        Json.line(alarmIds));
  }

  static Event event(ResultSet row) throws SQLException, IOException {
    ObjectNode fields = Json.MAPPER.readValue(row.getString("fields"), ObjectNode.class);
    var actor = new Actor(fields.path("by").textValue(), fields.path("note").textValue());
    fields.remove(List.of("by", "note"));
    try {
      var type =
          EventType.valueOf(row.getString("type").replace('.', '_').toUpperCase(Locale.ROOT));
      return new Event(
          row.getString("id"),
          Instant.parse(row.getString("timestamp")),
          row.getString("bed"),
          Mode.valueOf(row.getString("mode").toUpperCase(Locale.ROOT)),
          Json.STORED.treeToValue(fields, type.shape()),
          actor);
    } catch (IllegalArgumentException | DateTimeException garbled) {
      throw new IOException("it is damaged", garbled);
    }
  }

  private static Map<String, Object> map(String json) throws IOException {
    return Json.MAPPER.readerForMapOf(Object.class).readValue(json);
  }

  private int count(String sql) throws SQLException {
    try (PreparedStatement statement = statement(sql);
        ResultSet row = statement.executeQuery()) {
      row.next();
      return row.getInt(1);
    }
  }

  void query(String sql, RowReader reader, @Nullable Object... values) {
    try (PreparedStatement statement = statement(sql, values);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        reader.read(rows);
      }
    } catch (SQLException | IOException e) {
      throw unusable(file, e);
    }
  }

  private void execute(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = statement(sql, values)) {
      statement.execute();
    }
  }

  private PreparedStatement statement(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  static BadInputException unusable(Path file, Exception cause) {
    return new BadInputException(
        "Cannot use the journal %s: %s. Free some space, move the file aside, or name another folder with --state."
            .formatted(file, reason(cause)),
        cause);
  }

  /** The driver's message without its codes. */
  static String reason(Exception failure) {
    if (lacksRoom(failure)) {
      return "the disk is full or failing";
    }
    return Objects.requireNonNullElse(failure.getCause(), failure) instanceof SQLiteException sqlite
        ? sqlite.getResultCode().message
        : String.valueOf(failure.getMessage()).lines().findFirst().orElse("it is damaged");
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      LoggerFactory.getLogger(Journal.class).debug("The journal did not close cleanly", e);
    }
  }
}
