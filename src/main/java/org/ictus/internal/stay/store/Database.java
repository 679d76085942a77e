package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteException;

/**
 * A state folder's journal: one SQLite file of stays, marks, events and deliveries, so that one
 * transaction can hold a verdict with its acknowledgement and its audit record. For one thread at a
 * time.
 */
public final class Database implements AutoCloseable {
  public static final String FILE_NAME = "journal.sqlite";
  static final int VERSION = 3;
  private static final int BUSY_TIMEOUT_MILLIS = 2_000;

  /** One thing to store. Storing it twice does no harm. */
  public interface Entry {
    void writeTo(Database database) throws SQLException;

    static Entry all(List<? extends Entry> entries) {
      return database -> {
        for (Entry entry : entries) {
          entry.writeTo(database);
        }
      };
    }
  }

  /** Takes one row of a query. */
  public interface RowReader {
    void read(ResultSet row) throws SQLException, IOException;
  }

  private final Path stateFolder;
  private final Connection connection;

  private Database(Path stateFolder, Connection connection) {
    this.stateFolder = stateFolder;
    this.connection = connection;
  }

  /**
   * Opens it to read, whether or not a monitor is writing it. One of an earlier format is upgraded
   * in a copy, so that looking at a folder changes nothing.
   */
  public static Database read(Path stateFolder) {
    if (!Files.isRegularFile(stateFolder.resolve(FILE_NAME))) {
      throw new BadInputException(
          "There is no journal in " + stateFolder + ". Name the monitor's folder with --state.");
    }
    var config = new SQLiteConfig();
    config.setReadOnly(true);
    try {
      return open(stateFolder, config, Database::upgradedCopy);
    } catch (BadInputException e) {
      if (!lacksRoom(e)) {
        throw e;
      }
      // On a full disk SQLite cannot make its shared index, and needs none if it locks others out.
      var alone = new SQLiteConfig();
      alone.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
      return open(stateFolder, alone, Database::upgradedCopy);
    }
  }

  /** Opens it for the holder of the folder's {@link StateLock}, and makes or upgrades it. */
  public static Database own(Path stateFolder) {
    try {
      Disk.keepPrivate(stateFolder.resolve(FILE_NAME));
    } catch (IOException e) {
      throw BadInputException.cannot("write", stateFolder.resolve(FILE_NAME), e);
    }
    return open(
        stateFolder,
        new SQLiteConfig(),
        database -> {
          int version = database.version();
          database.prepareToWrite();
          var upgrade = new Upgrade(version, /* inPlace= */ true);
          database.store(List.of(version < VERSION ? upgrade : Spares::adopt));
          upgrade.tidy();
          return database;
        });
  }

  /** Opens it to add to it, beside any monitor. */
  public static Database write(Path stateFolder) {
    if (!StateLock.isHeld(stateFolder)) {
      try (StateLock lock = StateLock.take(stateFolder)) {
        return own(stateFolder);
      }
    }
    return open(
        stateFolder,
        new SQLiteConfig(),
        database -> {
          if (database.version() < VERSION) {
            throw new BadInputException(
                "A monitor of an earlier Ictus is using " + stateFolder + ". Stop it first.");
          }
          database.prepareToWrite();
          return database;
        });
  }

  private interface Preparation {
    Database of(Database opened) throws SQLException;
  }

  private static Database open(Path stateFolder, SQLiteConfig config, Preparation preparation) {
    config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
    try {
      var database = new Database(stateFolder, config.createConnection(url(stateFolder)));
      try {
        return preparation.of(database);
      } catch (SQLException | RuntimeException e) {
        database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw unusable(stateFolder, e);
    }
  }

  /** A URI, since the driver would read a "?" in a plain path as the start of its options. */
  static String url(Path stateFolder) {
    // SQLite cannot make its side files in a read-only folder. With no log there, nobody is
    // writing.
    boolean immutable =
        !Files.isWritable(stateFolder) && !Files.exists(stateFolder.resolve(FILE_NAME + "-wal"));
    return "jdbc:sqlite:"
        + stateFolder.resolve(FILE_NAME).toUri()
        + (immutable ? "?immutable=1" : "");
  }

  private void prepareToWrite() throws SQLException {
    execute("PRAGMA journal_mode = WAL");
    execute("PRAGMA synchronous = FULL");
    execute("PRAGMA secure_delete = ON");
    // A log of the usual 4 MB would take a small disk's whole reserve.
    execute("PRAGMA wal_autocheckpoint = 128");
  }

  private Database upgradedCopy() throws SQLException {
    int version = version();
    if (version == VERSION) {
      return this;
    }
    try (Database original = this) {

      var copy =
          new Database(stateFolder, new SQLiteConfig().createConnection("jdbc:sqlite::memory:"));
      copy.connection.unwrap(SQLiteConnection.class).deserialize("main", image());
      copy.store(List.of(new Upgrade(version, /* inPlace= */ false)));
      return copy;
    }
  }

  private byte[] image() throws SQLException {
    byte[] image = connection.unwrap(SQLiteConnection.class).serialize("main");
    if (image.length > 19) {
      // These two bytes of the header ask for a write-ahead log, which a copy in memory cannot
      // have.
      image[18] = 1;
      image[19] = 1;
    }
    return image;
  }

  private int version() {
    int version = Integer.parseInt(texts("PRAGMA user_version").get(0));
    if (version > VERSION) {
      throw new BadInputException(
          "%s has format %s, from a later Ictus; this one reads format %s. Upgrade Ictus, or name another folder with --state."
              .formatted(file(), version, VERSION));
    }
    if (version < 1 && !texts("SELECT 1 FROM sqlite_master").isEmpty()) {
      throw new BadInputException(
          file() + " is not an Ictus journal. Name another folder with --state.");
    }
    return version;
  }

  public Path stateFolder() {
    return stateFolder;
  }

  Path file() {
    return stateFolder.resolve(FILE_NAME);
  }

  /** Whether the disk is at fault, and not the file. */
  public static boolean lacksRoom(Exception failure) {
    return hasCode(failure, "SQLITE_(FULL|IOERR.*)");
  }

  public static boolean isDamage(Exception failure) {
    return hasCode(failure, "SQLITE_(CORRUPT.*|NOTADB)") || failure.getCause() instanceof Garbled;
  }

  private static boolean hasCode(Exception failure, String codes) {
    return Objects.requireNonNullElse(failure.getCause(), failure) instanceof SQLiteException sqlite
        && sqlite.getResultCode().name().matches(codes);
  }

  private static final class Garbled extends IOException {
    Garbled(IOException cause) {
      super("it is damaged", cause);
    }
  }

  /** Reads the whole file, to find damage now and not at some later write. */
  public void requireSound() {
    query(
        "PRAGMA quick_check(1)",
        row -> {
          if (!row.getString(1).equals("ok")) {
            throw new IOException(row.getString(1));
          }
        });
  }

  /** Stores all of the entries or none. */
  public void store(List<? extends Entry> entries) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try {
      Entry.all(entries).writeTo(this);
      execute("COMMIT");
    } catch (SQLException | RuntimeException e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  /** The first column of each row. */
  public List<String> texts(String sql, @Nullable Object... values) {
    var texts = new ArrayList<String>();
    query(sql, row -> texts.add(row.getString(1)), values);
    return texts;
  }

  public void query(String sql, RowReader reader, @Nullable Object... values) {
    try (PreparedStatement statement = statement(sql, values);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        reader.read(rows);
      }
    } catch (SQLException e) {
      throw unusable(stateFolder, e);
    } catch (IOException e) {
      throw unusable(stateFolder, new Garbled(e));
    }
  }

  public void execute(String sql, @Nullable Object... values) throws SQLException {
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

  public static BadInputException unusable(Path stateFolder, Exception cause) {
    return new BadInputException(
        "Cannot use the journal %s: %s. Free some space, move the file aside, or name another folder with --state."
            .formatted(stateFolder.resolve(FILE_NAME), reason(cause)),
        cause);
  }

  /** The driver's message without its codes. */
  public static String reason(Exception failure) {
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
      LoggerFactory.getLogger(Database.class).debug("The journal did not close cleanly", e);
    }
  }
}
