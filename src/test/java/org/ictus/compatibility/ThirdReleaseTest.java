package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.MarkLog;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that version 0.2.0 brought open whole. */
class ThirdReleaseTest {
  private static final Path FOLDER = Path.of("src/test/resources/compatibility/0.2.0");

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStayOpensFromTheJournalOrFromItsSpareCopy(boolean journalLost) throws IOException {
    Path state = Copies.of(FOLDER.resolve("state"), scratch.resolve("state"));
    if (journalLost) {
      Files.delete(state.resolve(Database.FILE_NAME));
      Database.write(state).close();
    }

    JsonNode report =
        Cli.run("report", "--state", state, "--json", "--until", "2026-12-31T12:00:00Z").json();

    assertThat(
            Stream.of(
                    "/patient_id",
                    "/watched_s",
                    "/seizures/0/text",
                    "/seizures/0/duration_s",
                    "/background/posterior_rhythm_hz")
                .map(field -> report.at(field).asText()))
        .containsExactly("synthetic", "27.0", "left arm", "13.598", "10.0");
    assertThat(report.get("summary").asText()).contains("Treatment at", "Dose nº 2");
    assertThat(new Shelf(state).all(null).get(0).stay().settings().controls())
        .isEqualTo(new Controls(Sensitivity.HIGH, List.of("F7-T7")));
  }

  @Test
  void aFolderRemembersWhatItKeeps() throws IOException {
    try (Database database =
        Database.read(Copies.of(FOLDER.resolve("state"), scratch.resolve("state")))) {
      assertThat(Retention.read(database))
          .extracting(Retention::keep, Retention::limitBytes)
          .containsExactly(Duration.ofDays(7), 5_000_000_000L);
    }
  }

  @Test
  void aFileOfMarksOpens() {
    assertThat(MarkLog.read(FOLDER.resolve("reviewed/night_review.jsonl")))
        .extracting(mark -> mark.kind().id(), mark -> mark.seconds(0), Mark::verdict)
        .containsExactly(tuple("passed", 60.0, null), tuple("seizure", 32.0, "seizure"));
  }
}
