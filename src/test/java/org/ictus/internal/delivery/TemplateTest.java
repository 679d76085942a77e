package org.ictus.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Hubs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  private static final String AWKWARD = "<!channel> \"B\\1\" & [x](y) {{env.KEY}} é";
  private static final Environment ENVIRONMENT = new Environment(Map.of("KEY", "s3cr3t"));
  private static final String LINK = "https://eeg.example/#alarm=s";

  @TempDir Path folder;

  private Template template(String source, String mediaType) throws IOException {
    return new Template(
        Files.writeString(folder.resolve("t.mustache"), source), mediaType, Map.of(), ENVIRONMENT);
  }

  private static Notice notice(String bed, News news, String note) {
    Alarm alarm = Alarm.openedBy(Hubs.event(bed, Mode.LIVE, Unit.seizure("s"))).orElseThrow();
    return new Notice(
        new Event(
            "id",
            Instant.parse("2030-01-01T00:00:00Z"),
            bed,
            null,
            Mode.LIVE,
            news,
            new Actor(note == null ? null : "ana", note)),
        alarm);
  }

  private static String body(Template template, String bed) {
    return template.wording(Unit.MESSAGES).write(notice(bed, Unit.seizure("s"), null)).body();
  }

  @Test
  void valuesStayTextInJsonEvenBetweenTripleBraces() throws IOException {
    Template json =
        template("{\"a\": \"{{bed}}\", \"b\": \"{{{data.bed}}}\", \"k\": \"{{env.KEY}}\"}", null);

    assertThat(Json.tree(body(json, AWKWARD + "\n")).valueStream().map(JsonNode::asText))
        .containsExactly(AWKWARD + "\n", AWKWARD + "\n", "s3cr3t");
    assertThat(json.mediaType()).isEqualTo("application/json");
  }

  @Test
  void valuesStayTextInAForm() throws IOException {
    String form = body(template("m={{bed}}", "application/x-www-form-urlencoded"), AWKWARD);

    assertThat(form).doesNotContain("&");
    assertThat(URLDecoder.decode(form, StandardCharsets.UTF_8)).isEqualTo("m=" + AWKWARD);
  }

  @Test
  void valuesStayTextInXml() throws IOException {
    assertThat(body(template("<p>{{&bed}}</p>", "text/xml"), "<a>")).isEqualTo("<p>&lt;a&gt;</p>");
  }

  @Test
  void aValueAddsNoLineToPlainText() throws IOException {
    Template plain =
        template(
            "[{{bed}}] {{side}} {{data.channels}} since {{since}}{{#note}}!{{/note}}\r\n", null);

    assertThat(body(plain, "A\n1")).isEqualTo("[A?1] left T3 since 00:59:55 CET");
    assertThat(plain.mediaType()).startsWith("text/plain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          {{mesage}}                                       | {{mesage}}, which is not known
          {{#blind}}{{env.UNSET}}{{/blind}}                | UNSET, which is not set
          {{values.topic}}                                 | values: {topic: ...}
          {{#rings}}x                                      | cannot be used
          {{>other}}                                       | must stand alone
          {"k": "{{env.KEY}}", "bed": {{bed}} }            | not give valid JSON
          {"k": "{{env.KEY}}"{{#settled}},{{/settled}} }   | valid JSON for alarm.acknowledged
          {{#seizure}}x{{/seizure}}                        | empty body for technical.started
          """)
  void refusesAtTheStartWhatWouldFailAtNight(String source, String complaint) {
    assertThatThrownBy(() -> template(source, null).requireWordsFor(topic -> true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("s3cr3t");
  }

  @ParameterizedTest
  @CsvSource({
    "slack, /blocks/0/text/text, 3000",
    "teams, /attachments/0/content/body/1/inlines/0/text, 4000",
    "ntfy, /message, 4096",
    "pagerduty, /payload/summary, 1024"
  })
  void aShippedExampleSaysItAllWithinItsServicesLimit(String service, String field, int mostBytes) {
    Template template = Unit.shipped(service);
    template.requireWordsFor(topic -> true);
    String body = body(template, AWKWARD);
    assertThat(body).contains(LINK);
    assertThat(Json.tree(body).at(field).asText())
        .contains(AWKWARD, "SEIZURE", "left", "00:59:55 CET");

    for (Messages messages : List.of(Unit.MESSAGES, new Messages("", Unit.MESSAGES.zone()))) {
      String longest =
          template
              .wording(messages)
              .write(notice("B1", new News.Acknowledged("s", null), "🙂\"".repeat(9_000)))
              .body();
      assertThat(Json.tree(longest).at(field).asText()).contains("ana", "00:59:55 CET");
      assertThat(Json.tree(longest).at(field).asText().getBytes(StandardCharsets.UTF_8).length)
          .isLessThanOrEqualTo(mostBytes);
    }
  }

  @Test
  void slackIsGivenNoMarkupButTheLink() {
    JsonNode body = Json.tree(body(Unit.shipped("slack"), AWKWARD));

    assertThat(body.get("text").asText()).doesNotContain("<");
    assertThat(body.at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
    assertThat(body.at("/blocks/1/text/text").asText()).isEqualTo("<" + LINK + "|Open the alarm>");
  }

  @Test
  void aPagerDutyIncidentOutlastsTheSeizureUntilSomeoneAnswers() {
    Outlet pager = Unit.outlet("pager", 0, Unit.shipped("pagerduty"));
    try (var unit = new Unit(folder, pager)) {
      unit.publish(new News.Heartbeat(BedState.MONITORING));
      unit.publish(Unit.seizure("s"));
      unit.publish(Hubs.ended("s", 20));
      unit.pass(70);
      unit.acknowledge("s", "ana", null);

      assertThat(unit.bodies(pager))
          .extracting(
              body -> body.get("event_action").asText() + " " + body.get("dedup_key").asText())
          .containsExactly("trigger s", "resolve s");
    }
  }
}
