package org.ictus.internal.stay.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Stored;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.stay.Stay;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One stay as releases before the journal's format 3 kept it: in {@code stay.json} or {@code
 * patient.json}, {@code settings.json}, {@code marks.jsonl} or clips, and the journal's alarms. A
 * file that cannot be read is left as it is.
 */
final class ReleasedStay {
  private static final int VERSION = 1;

  private record StayFile(
      int version,
      String stayId,
      @Nullable String patientId,
      @Nullable String admittedAt,
      boolean empty,
      @Nullable String sender,
      boolean live,
      @Nullable String doubt) {}

  private record PatientFile(int version, String pseudonym) {}

  private final @Nullable Path path;
  private final KeptStay kept;
  private final Stay stay;
  private Admission admission;

  /** The folder is null for a stay of which only the journal knows. */
  ReleasedStay(Path stateFolder, @Nullable String folder, Admission journalled) {
    path = folder == null ? null : stateFolder.resolve(folder);
    admission = journalled;
    read(
        "patient.json",
        file ->
            admission =
                named(
                    Stored.read(file, PatientFile.class, VERSION).pseudonym(),
                    journalled.empty(),
                    Admission.Origin.UNKNOWN));
    read(
        "stay.json",
        file -> {
          StayFile was = Stored.read(file, StayFile.class, VERSION);
          admission =
              named(
                      was.stayId,
                      was.empty,
                      new Admission.Origin(was.sender, was.live, was.doubt, null))
                  .of(
                      was.patientId,
                      was.admittedAt == null
                          ? null
                          : Double.valueOf(Period.seconds(Instant.parse(was.admittedAt))));
        });
    kept =
        KeptStay.of(
            admission,
            StayStore.load(
                stateFolder,
                Stream.concat(Stream.ofNullable(folder), Stream.of(Spares.home(admission.stayId())))
                    .toList(),
                Map.of()));
    stay = kept.stay();
    read("marks.jsonl", file -> MarkLog.read(file).forEach(stay::put));
    read(
        "settings.json",
        file -> {
          Settings was =
              Stored.parseGrown(file, Stored.bytes(file), StoredStay.Chosen.class, VERSION).read();
          UnaryOperator<String> model =
              name -> name.equals(Settings.BASE) ? name : folder + "/" + name;
          String previous = was.previousModel();
          stay.choose(
              new Settings(
                  was.startedSensitivity(),
                  was.controls(),
                  was.startedModel(),
                  model.apply(was.model()),
                  previous == null ? null : model.apply(previous),
                  null,
                  null));
        });
  }

  private Admission named(String id, boolean empty, Admission.Origin origin) {
    return new Admission(
        id, admission.bed(), admission.number(), null, null, admission.ended(), empty, origin);
  }

  private void read(String name, Consumer<Path> reader) {
    try {
      Optional.ofNullable(path)
          .map(folder -> folder.resolve(name))
          .filter(Files::exists)
          .ifPresent(reader);
    } catch (BadInputException | DateTimeException e) {
      LoggerFactory.getLogger(ReleasedStay.class)
          .warn("One file of a stay is left as it is. {}", e.getMessage());
    }
  }

  String id() {
    return stay.id();
  }

  /** Returns the clips' files. */
  List<Path> convertClips(List<JsonNode> alarms, boolean inPlace) {
    return path == null ? List.of() : ClipMigration.convert(path, kept, alarms, inPlace);
  }

  /** The journal had seizures and verdicts that the folder lacked, and the time that was blind. */
  Change completedBy(List<JsonNode> alarms) {
    for (JsonNode alarm : alarms) {
      Optional<Mark> known = stay.mark(alarm.path("alarm_id").asText());
      String verdict = alarm.path("verdict").textValue();
      if (known.isEmpty() && verdict == null && !alarm.hasNonNull("onset_at")) {
        continue; // Of the first release, with no clip: nothing says where on the timeline it lay.
      }
      Mark mark = known.orElseGet(() -> markOf(alarm));
      if (verdict != null && !verdict.equals(mark.verdict())) {
        mark =
            mark.reviewed(
                new Review(
                        verdict,
                        null,
                        null,
                        alarm.path("reviewed_by").textValue(),
                        alarm.path("note").textValue())
                    .after(mark.review()));
      }
      Period found = mark.period(mark.onset());
      List<Period> blind =
          alarm.path("blind_s").asDouble() > 0
              ? Period.without(List.of(found), stay.watched(found))
              : List.of();
      stay.put(
          new Mark(
              mark.id(),
              mark.kind(),
              mark.zero(),
              mark.foundOnset(),
              mark.foundEnd(),
              new Mark.Unseen(false, mark.unseen().end(), blind),
              mark.detail(),
              mark.review()));
    }
    return kept.whole();
  }

  static Mark markOf(JsonNode alarm) {
    double onsetS = alarm.path("onset_s").asDouble();
    double onset =
        alarm.hasNonNull("onset_at")
            ? Period.seconds(Instant.parse(alarm.path("onset_at").asText()))
            : Period.seconds(Instant.parse(alarm.path("raised_at").asText()))
                - (alarm.path("raised_s").asDouble(onsetS) - onsetS);
    Function<String, @Nullable Double> number =
        name -> alarm.hasNonNull(name) ? Double.valueOf(alarm.path(name).asDouble()) : null;
    var detail =
        new Mark.Detail(
            alarm.path("channels").valueStream().map(JsonNode::asText).toList(),
            alarm.path("side").textValue(),
            alarm.path("region").textValue(),
            number.apply("frequency_hz"),
            number.apply("score"),
            null,
            null);
    return new Mark(
            alarm.path("alarm_id").asText(),
            Mark.Kind.valueOf(alarm.path("kind").asText().toUpperCase(Locale.ROOT)),
            onset - onsetS,
            onset,
            null,
            detail,
            null)
        .endedAt(
            onset + alarm.path("duration_s").asDouble(),
            alarm.path("interrupted").asBoolean() || !alarm.hasNonNull("duration_s"));
  }
}
