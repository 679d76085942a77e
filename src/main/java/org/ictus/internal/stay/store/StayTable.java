package org.ictus.internal.stay.store;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Stored;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads the stays in a journal. For one thread at a time. */
public record StayTable(Database database) {
  /** Each bed's present stay. */
  private static final String PRESENT =
      "seq IN (SELECT max(seq) FROM stays WHERE NOT ended GROUP BY bed)";

  /** The ids of the present stays, and of those that they are kept apart from. */
  public static final String PRESENT_IDS =
      """
      WITH RECURSIVE chain(id) AS (SELECT stay_id FROM stays WHERE %s
        UNION SELECT stay ->> 'before' FROM stays JOIN chain ON stay_id = id)
      SELECT id FROM chain"""
          .formatted(PRESENT);

  /** Oldest first, and without the times in which a bed was empty. A damaged one is left out. */
  public List<Admission> all() {
    Set<String> present = Set.copyOf(presentIds().values());
    var all = new ArrayList<Admission>();
    database.query(
        "SELECT stay FROM stays ORDER BY seq",
        row -> {
          try {
            all.add(admission(parse(row.getString(1)), present));
          } catch (BadInputException e) {
            LoggerFactory.getLogger(StayTable.class)
                .warn("One stay is left out. {}", e.getMessage());
          }
        });
    return all.stream().filter(admission -> !admission.empty()).toList();
  }

  /** By bed. */
  public Map<String, String> presentIds() {
    var ids = new LinkedHashMap<String, String>();
    database.query(
        "SELECT bed, stay_id FROM stays WHERE " + PRESENT + " ORDER BY bed",
        row -> ids.put(row.getString(1), row.getString(2)));
    return ids;
  }

  /** The names of the beds that the journal has heard of, in order. */
  public List<String> beds() {
    return database.texts(
        "SELECT bed FROM stays UNION SELECT bed FROM events WHERE bed != 'ward' ORDER BY bed");
  }

  /** Reads a stay with its marks and the index of its signals, and changes nothing. */
  public Optional<KeptStay> open(String stayId) {
    return database.texts("SELECT stay FROM stays WHERE stay_id = ?", stayId).stream()
        .findAny()
        .map(this::parse)
        .map(
            stored -> {
              StayStore store =
                  StayStore.load(database.stateFolder(), stored.folders(), stored.placements());
              Admission admission = stored.admission();
              if (!database
                  .texts(
                      "SELECT 1 FROM stays WHERE bed = ? AND NOT ended AND seq > (SELECT seq FROM stays WHERE stay_id = ?)",
                      stored.bed(),
                      stayId)
                  .isEmpty()) {
                admission = admission(stored, Set.of());
              }
              KeptStay kept = KeptStay.of(admission, store);
              kept.stay().choose(stored.settings() == null ? null : stored.settings().read());
              kept.stay().addUntested(Objects.requireNonNullElse(stored.untested(), List.of()));
              marks(stayId).forEach(kept.stay()::put);
              return kept;
            });
  }

  /** A stay whose end was never stored has ended all the same if the bed has a later one. */
  private static Admission admission(StoredStay stored, Set<String> present) {
    return stored.ended() != null || present.contains(stored.stayId())
        ? stored.admission()
        : stored.admission().endedAt(0.0);
  }

  /** In the order in which they were made, which marks of the same moment keep. */
  public List<Mark> marks(String stayId) {
    return marks("SELECT mark FROM marks WHERE stay_id = ? ORDER BY rowid", stayId);
  }

  public Optional<Mark> mark(@Nullable String stayId, String id) {
    return marks("SELECT mark FROM marks WHERE stay_id = ? AND id = ?", stayId, id).stream()
        .findAny();
  }

  private List<Mark> marks(String sql, @Nullable Object... values) {
    return database.texts(sql, values).stream()
        .flatMap(
            json -> StoredMark.Line.parse(database.file(), json).read(database.file()).stream())
        .toList();
  }

  /** Every folder that some stay has. */
  Set<String> folders() {
    return Set.copyOf(
        database.texts(
            "SELECT value FROM stays, json_each(stay, '$.folders') WHERE json_valid(stay)"));
  }

  private StoredStay parse(String json) {
    return Stored.parseGrown(
        database.file(),
        json.getBytes(StandardCharsets.UTF_8),
        StoredStay.class,
        StoredStay.VERSION);
  }
}
