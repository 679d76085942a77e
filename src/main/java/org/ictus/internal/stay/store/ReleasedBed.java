package org.ictus.internal.stay.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Period;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;

/**
 * One bed as releases before the journal's format 3 kept it: a folder {@code present} and one
 * {@code until-TIME} for each earlier stay, and a journal whose events named no stay. The folders
 * stay where they are, and become those of the stays.
 */
final class ReleasedBed {
  private static final String BEDS = "beds";
  private static final DateTimeFormatter UNTIL =
      DateTimeFormatter.ofPattern("'until-'uuuuMMdd'T'HHmmssSSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** A folder was renamed at about the time of the event that began the next stay. */
  private static final double RENAME_SECONDS = 2;

  /** The events of one stay: from a change of patient until the next. */
  private static final class Chapter {
    long firstSeq = Long.MIN_VALUE;
    boolean empty;
    @Nullable Double ended;
    @Nullable Path folder;
  }

  private final Database database;
  private final String bed;
  private final List<Chapter> chapters = new ArrayList<>(List.of(new Chapter()));

  private ReleasedBed(Database database, String bed) {
    this.database = database;
    this.bed = bed;
  }

  /** Returns the files that are no longer needed once the import has been stored. */
  static List<Path> importAll(Database database, boolean inPlace) throws SQLException {
    Path beds = database.stateFolder().resolve(BEDS);
    var names = new LinkedHashMap<Path, String>();
    for (Path folder : Folders.children(beds)) {
      names.put(folder, String.valueOf(folder.getFileName()).replaceAll("^bed-|-\\w{8}$", ""));
    }
    for (String bed :
        database.texts(
            "SELECT DISTINCT bed FROM events WHERE bed != 'ward' OR type = 'monitor.started'")) {
      String plain = bed.replaceAll("[^A-Za-z0-9]", "");
      names.put(
          beds.resolve(
              "bed-"
                  + plain.substring(0, Math.min(plain.length(), 32))
                  + "-"
                  + Digests.shortHash(bed).substring(0, 8)),
          bed);
    }
    if (inPlace && Files.exists(beds)) {
      Disk.shutOthersOut(beds);
    }
    Set<String> adopted = new StayTable(database).folders();
    var spent = new ArrayList<Path>();
    for (Map.Entry<Path, String> each : names.entrySet()) {
      var bed = new ReleasedBed(database, each.getValue());
      bed.divide(each.getKey());
      spent.addAll(bed.importStays(adopted, inPlace));
    }
    return spent;
  }

  private void divide(Path bedFolder) {
    database.query(
        "SELECT seq, timestamp, fields ->> 'empty' FROM events WHERE bed = ? AND type = 'patient.changed' ORDER BY seq",
        row -> {
          chapters.get(chapters.size() - 1).ended = Period.seconds(Instant.parse(row.getString(2)));
          var next = new Chapter();
          next.firstSeq = row.getLong(1);
          next.empty = row.getBoolean(3);
          chapters.add(next);
        },
        bed);
    int unmatched = chapters.size() - 1;
    chapters.get(unmatched).folder = bedFolder.resolve("present");
    List<Path> earlier =
        Folders.children(bedFolder).stream()
            .filter(folder -> String.valueOf(folder.getFileName()).matches("until-\\d{8}T\\d{9}Z"))
            .sorted(Comparator.reverseOrder())
            .toList();
    for (Path folder : earlier) {
      double ended =
          Period.seconds(UNTIL.parse(String.valueOf(folder.getFileName()), Instant::from));
      unmatched =
          IntStream.range(0, unmatched)
              .filter(
                  i ->
                      !chapters.get(i).empty
                          && Objects.requireNonNull(chapters.get(i).ended)
                              <= ended + RENAME_SECONDS)
              .max()
              .orElse(-1);
      if (unmatched < 0) {
        unmatched = 0;
        chapters.add(0, new Chapter());
      }
      chapters.get(unmatched).folder = folder;
      chapters.get(unmatched).ended = ended;
    }
  }

  private List<Path> importStays(Set<String> adopted, boolean inPlace) throws SQLException {
    var spent = new ArrayList<Path>();
    for (int i = 0; i < chapters.size(); i++) {
      Chapter chapter = chapters.get(i);
      String folder =
          chapter.folder == null
              ? null
              : database.stateFolder().relativize(chapter.folder).toString().replace('\\', '/');
      if (folder != null && adopted.contains(folder)) {
        continue;
      }
      long endSeq = i + 1 < chapters.size() ? chapters.get(i + 1).firstSeq : Long.MAX_VALUE;
      // Not random, since a reader's copy and the monitor's upgrade must agree.
      String id =
          "p"
              + Digests.shortHash(
                      bed
                          + "/"
                          + i
                          + database.texts(
                              "SELECT id FROM events WHERE bed = ? ORDER BY seq LIMIT 1", bed))
                  .substring(0, 8);
      var stay =
          new ReleasedStay(
              database.stateFolder(),
              folder,
              new Admission(
                  id, bed, i, null, null, chapter.ended, chapter.empty, Admission.Origin.UNKNOWN));
      database.execute(
          "UPDATE events SET stay_id = ? WHERE stay_id IS NULL AND bed = ? AND seq >= ? AND seq < ?",
          stay.id(),
          bed,
          chapter.firstSeq,
          endSeq);
      database.execute(
          "UPDATE events SET stay_id = ?1 WHERE alarm_id IN (SELECT alarm_id FROM events WHERE stay_id = ?1)",
          stay.id());
      var alarms = new ArrayList<JsonNode>();
      database.query(
          """
          SELECT json_set(alarm, '$.blind_s', (SELECT max(fields ->> 'blind_s') FROM events WHERE alarm_id = alarms.alarm_id))
          FROM alarms WHERE alarm ->> 'kind' != 'technical' AND alarm_id IN (SELECT alarm_id FROM events WHERE stay_id = ?)""",
          row -> alarms.add(Json.MAPPER.readTree(row.getString(1))),
          stay.id());
      spent.addAll(stay.convertClips(alarms, inPlace));
      stay.completedBy(alarms).writeTo(database);
    }
    return spent;
  }
}
