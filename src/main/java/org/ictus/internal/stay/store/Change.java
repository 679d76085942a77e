package org.ictus.internal.stay.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.Json;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;

/** A stay and some of its marks as they were at one moment, to be stored. */
public final class Change implements Database.Entry {
  private final StoredStay stay;
  private final List<StoredMark.Line> marks;
  private final @Nullable String absorbed;

  Change(StoredStay stay, List<StoredMark.Line> marks, @Nullable String absorbed) {
    this.stay = stay;
    this.marks = marks;
    this.absorbed = absorbed;
  }

  public Admission admission() {
    return stay.admission();
  }

  /** The id of a stay that has become part of this one. */
  public Optional<String> absorbed() {
    return Optional.ofNullable(absorbed);
  }

  StoredStay stay() {
    return stay;
  }

  List<StoredMark.Line> marks() {
    return marks;
  }

  @Override
  public void writeTo(Database database) throws SQLException {
    if (absorbed != null) {
      database.execute("UPDATE events SET stay_id = ? WHERE stay_id = ?", stay.stayId(), absorbed);
      database.execute("DELETE FROM marks WHERE stay_id = ?", absorbed);
      database.execute("DELETE FROM stays WHERE stay_id = ?", absorbed);
    }
    database.execute(
        """
        INSERT INTO stays (stay_id, bed, ended, stay) VALUES (?,?,?,?) ON CONFLICT (stay_id)
        DO UPDATE SET bed = excluded.bed, ended = excluded.ended, stay = excluded.stay""",
        stay.stayId(),
        stay.bed(),
        stay.ended() != null,
        Json.line(stay));
    for (StoredMark.Line line : marks) {
      if (line.mark() == null) {
        database.execute(
            "DELETE FROM marks WHERE stay_id = ? AND id = ?", stay.stayId(), line.id());
      } else {
        database.execute(
            "INSERT INTO marks VALUES (?,?,?) ON CONFLICT DO UPDATE SET mark = excluded.mark",
            stay.stayId(),
            line.id(),
            Json.line(line));
      }
    }
  }
}
