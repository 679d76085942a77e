package org.ictus.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.common.YamlValue;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Messages;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.delivery.WebhookClient;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutletListTest {
  private static final String BEDS =
      """
      defaults: {source: '%s'}
      beds: [{bed: A1}, {bed: A2}, {bed: '010'}]
      """
          .formatted(Path.of("replay-recordings/synthetic-seizure_eeg.bdf").toAbsolutePath());

  @TempDir Path folder;

  private Cli check(String more, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("ward.yaml"), BEDS + more);
    return Cli.run(
        Stream.concat(
                Stream.of("ward", file, "--check", "--state", folder.resolve("state")),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void checkSaysWhoIsToldWarnsOfGapsAndStartsNothing() throws IOException {
    try (var server = new WebhookServer()) {
      String outlets =
          """
          outlets:
            - {name: nurse, url: '%1$s', events: [seizure, blind], beds: [A1]}
            - {url: '%1$s', events: Seizure, after: 90, beds: [A1, 010]}
          """
              .formatted(server.url());
      Cli text = check(outlets);
      JsonNode json = check(outlets, "--json").json();

      assertThat(text.out())
          .containsPattern(
              "Bed A1\\s+seizure +at once +nurse .*\\s+seizure +after 1 min 30 s +outlet 2")
          .contains(
              "A seizure at bed A2 would reach nobody",
              "Blindness at beds A2, 010 would reach nobody",
              "A seizure at bed 010 goes to no outlet at once")
          .doesNotContain("s3cr3t");
      assertThat(json.at("/beds/0/told").findValuesAsText("after_s"))
          .containsExactly("0.0", "90.0", "0.0");
      assertThat(server.requests()).isEmpty();
      assertThat(folder.resolve("state")).doesNotExist();
    }
  }

  @Test
  void aListSharedBetweenMonitorsServesEachOnesBedHoweverItsAccentWasTyped() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("outlets.yaml"),
            "- {url: 'http://127.0.0.1:9/a', beds: [Sud, Su\u0308d]}\n- {url: 'http://127.0.0.1:9/b', beds: [Nord]}");

    List<Outlet> outlets =
        new OutletList(file, List.of("Süd"), /* otherBedsExist= */ true, new Environment(Map.of()))
            .inFile(YamlValue.read(file));

    assertThat(outlets).extracting(Outlet::beds).containsExactly(Set.of("Süd"));
  }

  @Test
  void onlyAnOutletThatSaysSoMayHaveNotes() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("outlets.yaml"),
            "[{url: &a 'http://127.0.0.1:9', notes: true}, {url: *a, notes: false}, {url: *a}]");

    List<Outlet> outlets =
        new OutletList(file, List.of("A1"), /* otherBedsExist= */ true, new Environment(Map.of()))
            .inFile(YamlValue.read(file));

    assertThat(outlets).extracting(Outlet::notes).containsExactly(true, false, false);
  }

  @Test
  void checkFailsForABedThatCouldNotStart() throws IOException {
    Path file =
        Files.writeString(folder.resolve("ward.yaml"), "beds: [{bed: A1, source: absent.edf}]");

    Cli checked = Cli.run("ward", file, "--check");

    assertThat(checked.exitCode()).isEqualTo(2);
    assertThat(checked.out()).contains("Error: bed A1", "absent.edf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          events: [seizures]                       | must be one of seizure, blind
          events: []                               | would hear of nothing
          beds: [A3]                               | the bed 'A3'
          beds: []                                 | 'beds' is empty
          after: soon                              | 'after' must be seconds
          after: -5                                | 'after' must be seconds
          after: 2m, events: [heartbeat]           | never rings
          format: alertmanager, template: t        | Keep one
          template: absent.mustache                | no such file
          headers: {X-Key: '${ICTUS_NOT_SET}'}     | ICTUS_NOT_SET, which is not set
          headers: {Host: s3cr3t}                  | 'Host' cannot be sent
          headers: {X-Key: s3cr3té}                | 'X-Key' cannot be sent
          notes: sometimes                         | 'notes' must be one of true, false
          daily-limit: 0                           | 'daily-limit' must be
          format: alertmanager, daily-limit: 9     | not for Alertmanager
          event: seizure                           | not an outlet key
          """)
  void refusesAMistakeByItsLineWithoutShowingASecret(String keys, String complaint)
      throws IOException {
    Cli checked = check("outlets:\n  - {url: 'http://127.0.0.1:9/s3cr3t', " + keys + "}");

    assertThat(checked.exitCode()).isEqualTo(2);
    assertThat(checked.err()).contains("line 4", complaint).doesNotContain("s3cr3t");
  }

  @Test
  void theShippedListReachesEachServiceWithItsSecretsFromTheEnvironment() {
    try (var server = new WebhookServer()) {
      var variables =
          new HashMap<>(
              Map.of("NTFY_TOPIC", "unit-7", "NTFY_TOKEN", "tk_$1", "PAGERDUTY_KEY", "key"));
      Stream.of("NTFY_URL", "SLACK_WEBHOOK_URL", "TEAMS_WEBHOOK_URL", "PAGERDUTY_URL")
          .forEach(name -> variables.put(name, server.url()));
      Path file = Path.of("examples/outlets/outlets.yaml");
      List<Outlet> outlets =
          new OutletList(
                  file, List.of(Hubs.BED), /* otherBedsExist= */ true, new Environment(variables))
              .inFile(YamlValue.read(file));
      var clock = new ManualClock();

      try (AlarmHub hub =
          Hubs.open(
              folder,
              clock,
              new Receivers(outlets, Messages.WITHOUT_LINKS, clock, new WebhookClient()))) {
        hub.publish(Hubs.seizure("s"));
        Eventually.holds(() -> assertThat(server.requests()).hasSize(3));
        assertThat(server.requests())
            .allMatch(request -> request.header("content-type").equals("application/json"))
            .filteredOn(request -> request.header("authorization").equals("Bearer tk_$1"))
            .singleElement()
            .matches(request -> request.json().get("topic").asText().equals("unit-7"));
      }
      assertThat(outlets.get(3).after()).hasMinutes(2);
    }
  }
}
