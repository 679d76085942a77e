package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmsCommandTest {
  private static final String BED = "=1+1, \"Zoë\"\u001b[2J";

  @TempDir Path state;

  private AlarmHub hubWithTwoAlarms() {
    AlarmHub hub =
        AlarmHub.open(
            new HubOptions(
                state,
                Map.of(BED, Mode.LIVE, "other", Mode.REPLAY),
                Duration.ofHours(1),
                WallClock.SYSTEM),
            Hubs.receivers(WallClock.SYSTEM));
    hub.publish(
        Hubs.event(
            BED,
            Mode.LIVE,
            new News.SeizureStarted(
                "a", 1, 2, -0.5, List.of(), 1, null, null, null, Double.NaN, null, null)));
    hub.publish(Hubs.event("other", Mode.REPLAY, Hubs.fault("b", "@x\ny").news()));
    hub.acknowledge("b", Actor.NOBODY);
    return hub;
  }

  @Test
  void listsWhileTheMonitorRuns() {
    try (AlarmHub hub = hubWithTwoAlarms()) {
      Eventually.holds(
          () ->
              assertThat(
                      Cli.run("alarms", "--state", state, "--events", "--json")
                          .json()
                          .findValuesAsText("type"))
                  .containsExactly("seizure.started", "technical.started", "alarm.acknowledged"));

      assertThat(Cli.run("alarms", "--state", state).out())
          .hasLineCount(2)
          .contains("NOT ACKNOWLEDGED", "other (replay)")
          .doesNotContain("\u001b");
      assertThat(
              Cli.run("alarms", "--state", state, "--bed", "other", "--json")
                  .json()
                  .findValuesAsText("alarm_id"))
          .containsExactly("b");
    }
  }

  @Test
  void writesCsvWhoseTextNoSpreadsheetRuns() throws IOException {
    hubWithTwoAlarms().close();

    String csv = Cli.run("alarms", "--state", state, "--csv").out();

    List<CSVRecord> rows =
        CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
    assertThat(rows.get(0).get("bed")).startsWith("'=1+1, \"Zoë\"");
    assertThat(rows.get(0).get("score")).isEqualTo("-0.5");
    assertThat(rows.get(1).get("message")).startsWith("'@x");
  }

  @Test
  void aFolderWithoutAJournalIsRefusedAndLeftEmpty() {
    Cli result = Cli.run("alarms", "--state", state);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains("no journal");
    assertThat(state).isEmptyDirectory();
  }
}
