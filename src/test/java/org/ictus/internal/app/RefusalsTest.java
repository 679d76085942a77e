package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.common.Json;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Silly requests to one monitor, whose one alarm must ring on unjudged after each. */
class RefusalsTest {
  /** In a request, {@code @40} stands for the time of day after 40 s of signal. */
  private static final Pattern SIGNAL_TIME = Pattern.compile("@(\\d+)");

  @TempDir static Path state;
  private static Rig rig;

  @BeforeAll
  static void playASeizure() throws InterruptedException {
    rig = new Rig(state);
    rig.demo(0, SyntheticEeg.SECONDS);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @AfterEach
  void nothingHasChanged() {
    assertThat(rig.seizures())
        .singleElement()
        .matches(alarm -> alarm.ringing() && rig.shown(alarm).get("verdict").isNull());
    assertThat(rig.bed().patient().controls())
        .isEqualTo(new Controls(Sensitivity.NORMAL, List.of()));
  }

  private static String timed(String text) {
    return SIGNAL_TIME.matcher(text).replaceAll(time -> rig.at(Integer.parseInt(time.group(1))));
  }

  private static void assertRefused(String method, String path, String body, String reason) {
    var answer = rig.api.send(method, timed(path), timed(body).replace('\'', '"'));

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(Json.tree(answer.body()).get("error").asText()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                                    | JSON
          null                                                  | JSON
          {}                                                    | verdict
          {'verdict':'maybe'}                                   | verdict
          {'verdict':'seizure','onset_at':'@50','end_at':'@40'} | onset
          {'verdict':'seizure','end_at':'2999-01-01T00:00:00Z'} | onset
          {'verdict':'seizure','onset_s':15}                    | onset_at
          """)
  void aSillyVerdictIsRefusedWithAReason(String body, String reason) {
    assertRefused("POST", Rig.verdictOn(rig.seizures().get(0)), body, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          controls       | {'excluded_channels':[]}            | put_back
          controls       | {'sensitivity':'max'}               | low, normal, high
          controls       | {'leave_out':['X']}                 | no channel X
          controls       | {'leave_out':[null]}                | no channel
          standby        | {}                                  | duration_s
          standby        | {'duration_s':1e9}                  | 3600
          missed-seizure | {'onset_at':'@500','end_at':'@510'} | EEG
          learn          | ""                                  | Review an alarm
          model          | {'use':'learned'}                   | Learn one
          """)
  void aSillyCommandIsRefusedWithAReason(String route, String body, String reason) {
    assertRefused("POST", Rig.BED_PATH + "/" + route, body, reason);
  }

  @Test
  void leavingOutEveryChannelIsAJobForStandby() {
    assertRefused(
        "POST",
        Rig.BED_PATH + "/controls",
        Json.line(Map.of("leave_out", SyntheticEeg.LAYOUT.labels())),
        "standby");
  }

  @ParameterizedTest
  @CsvSource({
    "eeg?from=yesterday, ISO-8601",
    "eeg?from=@0&to=@61, 60 s",
    "eeg?montage=banana, double_banana",
    "eeg?notch_hz=55, 50 or 60",
    "trends?from=@9&to=@1, after the start",
    "trends?columns=1000000, 2000",
    "trends?from=0001-01-01, 31 days",
    "export?from=@100&to=@200, No EEG"
  })
  void aSillyQueryIsRefusedWithAReason(String query, String reason) {
    assertRefused("GET", Rig.BED_PATH + "/" + query, "", reason);
  }

  @Test
  void aTimeWithNoEegHasNoTracesAndIsNoMistake() {
    assertThat(rig.api.get(timed(Rig.BED_PATH + "/eeg?from=@50")).get("traces")).isNotEmpty();
    assertThat(rig.api.get(timed(Rig.BED_PATH + "/eeg?from=@500")).get("traces").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "POST, api/alarms/none/acknowledge, 404",
    "GET, api/beds/bed-1/admit, 405",
    "GET, api/nothing, 404",
    "GET, page/logback.xml, 404"
  })
  void whatIsNotThereHasItsStatusAndAnErrorInJson(String method, String path, int status) {
    var answer = rig.api.send(method, path, "");

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.body()).startsWith("{\"error\":\"");
  }

  @Test
  void aWrongMethodIsToldTheRightOne() {
    assertThat(rig.api.send("GET", "api/beds/bed-1/admit", "").headers().firstValue("Allow"))
        .hasValue("POST");
  }

  @Test
  void aMisspeltBedIsRefusedWithTheRightName(@TempDir Path out) {
    for (Object[] more : new Object[][] {{}, {"--events"}, {"--export", out.resolve("none")}}) {
      Cli misspelt =
          Cli.run(
              Stream.concat(Stream.of("alarms", "--state", state, "--bed", "bed1"), Stream.of(more))
                  .toArray());

      assertThat(misspelt.exitCode()).isEqualTo(2);
      assertThat(misspelt.err()).contains("bed-1");
    }
  }

  @ParameterizedTest
  @CsvSource({"copy, inside the state folder", "'', not an empty folder"})
  void aBackupIntoItsOwnFolderIsRefused(String name, String reason) {
    assertThat(Cli.run("backup", "--state", state, "--to", state.resolve(name)).err())
        .contains(reason);
  }
}
