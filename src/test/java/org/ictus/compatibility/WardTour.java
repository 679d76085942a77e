package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.WebhookServer;

/** Takes a ward through every released route and event, and notes what it shows. */
final class WardTour {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern METRIC = Pattern.compile("(?m)^(ictus\\w+)(?:\\{(.*)})? ");
  private static final Pattern LABEL = Pattern.compile("(\\w+)=\"");

  private final Surface seen = new Surface();

  private WardTour() {}

  static Surface run(Path scratch) throws IOException {
    var tour = new WardTour();
    Path state = scratch.resolve("state");
    try (var pager = new WebhookServer();
        var ward = new Running(scratch, "ward", wardFile(scratch, pager), "--state", state)) {
      for (String type : List.of("label.caught", "label.missed", "technical.ended")) {
        ward.await(type);
      }
      ward.await("alarm.unacknowledged");
      tour.alarmRoutes(ward.api, ward.await("seizure.ended").get("alarm_id").asText());
      tour.bedRoutes(ward.api);
      Eventually.holds(() -> assertThat(pager.accepted("seizure.started")).isNotEmpty());
      WebhookServer.Request told = pager.accepted("seizure.started").get(0);
      tour.seen.fields("webhook", told.json());
      Stream.of("webhook-id", "webhook-timestamp")
          .filter(header -> told.header(header) != null)
          .forEach(header -> tour.seen.add("webhook", "header " + header));
      ward.stop();
      ward.events().forEach(event -> tour.seen.fields(event.get("type").asText(), event));
    }
    tour.seen.fields("alarms", Cli.run("alarms", "--state", state, "--json").json());
    tour.seen.columns("alarms", Cli.run("alarms", "--state", state, "--csv").out(), ",");
    tour.seen.columns(
        "alarms --events", Cli.run("alarms", "--state", state, "--events", "--csv").out(), ",");
    Cli.run("alarms", "--state", state, "--events", "--json")
        .json()
        .valueStream()
        .filter(event -> event.get("type").asText().equals("seizure.started"))
        .forEach(event -> tour.seen.fields("alarms --events", event));
    return tour.seen;
  }

  /** Bed A has one seizure after another. Bed B is flat through a labelled one, and recovers. */
  private static Path wardFile(Path scratch, WebhookServer pager) throws IOException {
    var flat = new EdfBuilder(40).signal("F7-T7", 256, t -> 0).signal("F8-T8", 256, t -> 0);
    flat.annotation(10, 10, "Seizure").write(scratch.resolve("flat.edf"));
    String seizure = JSON.writeValueAsString(Released.SYNTHETIC_SEIZURE.toString());
    return Files.writeString(
        scratch.resolve("ward.yaml"),
        """
        version: 1
        defaults: {model: %s, speed: 25, prolonged: 10, repeat: 1, webhook: "%s"}
        beds:
          - {bed: A, source: [%s]}
          - {bed: B, source: [flat.edf, %s]}
        """
            .formatted(
                JSON.writeValueAsString(Released.SCALP.toString()),
                pager.url(),
                String.join(", ", Collections.nCopies(60, seizure)),
                seizure));
  }

  private void alarmRoutes(Api api, String id) {
    seen.fields("GET /api/alarms", api.get("api/alarms"));
    String alarm = "api/alarms/" + id;
    seen.fields("GET /api/alarms?bed", api.get("api/alarms?bed=A"));
    seen.fields("POST acknowledge", api.post(alarm + "/acknowledge", ""));
    Eventually.holds(() -> seen.fields("GET alarm eeg", api.get(alarm + "/eeg")));
    seen.fields(
        "POST review",
        api.post(alarm + "/review", "{'verdict':'seizure','onset_s':14,'end_s':46}"));
    seen.fields("GET alarm", api.get(alarm));
    seen.fields(
        "POST missed-seizure", api.post("api/beds/A/missed-seizure", "{'onset_s':56,'end_s':62}"));
  }

  private void bedRoutes(Api api) throws IOException {
    String bed = "api/beds/A";
    seen.fields("GET /api/beds", api.get("api/beds"));
    seen.fields("GET bed eeg", api.get(bed + "/eeg?from_s=20&to_s=30"));
    seen.fields("POST learn", api.post(bed + "/learn", "").get("model"));
    Eventually.holds(
        () -> assertThat(api.get(bed).at("/model/learning").asText()).isEqualTo("ready"));
    seen.fields("POST model", api.post(bed + "/model", "{'use':'learned'}").get("model"));
    try (Stream<String> stream = api.lines("api/events")) {
      api.post(bed + "/controls", "{'sensitivity':'high','excluded_channels':['F7-T7']}");
      String line = stream.filter(l -> l.contains("controls.changed")).findFirst().orElseThrow();
      seen.fields("GET /api/events", JSON.readTree(line.substring("data: ".length())));
    }
    seen.fields("GET bed", api.get(bed));
    api.post(bed + "/standby", "{'duration_s':300}");
    Eventually.holds(() -> assertThat(api.get(bed).get("state").asText()).isEqualTo("standby"));
    api.post(bed + "/standby", "{'duration_s':0}");
    metrics(api.send("GET", "metrics", "").body());
    api.post(bed + "/new-patient", "{'confirm':true}");
    seen.fields("GET /healthz", JSON.readTree(api.send("GET", "healthz", "").body()));
    refusal(api, "GET", "api/beds/nobody", "");
    refusal(api, "GET", "api/alarms/none", "");
    refusal(api, "POST", bed + "/standby", "{\"duration_s\": -1}");
    refusal(api, "POST", bed + "/new-patient", "{\"confirm\": false}");
    seen.add("GET /", "status " + api.send("GET", "", "").statusCode());
  }

  private void refusal(Api api, String method, String path, String body) throws IOException {
    HttpResponse<String> answer = api.send(method, path, body);
    JsonNode error = JSON.readTree(answer.body());
    seen.fields(method + " /" + path + " is " + answer.statusCode(), error);
  }

  private void metrics(String scrape) {
    METRIC
        .matcher(scrape)
        .results()
        .forEach(
            metric -> {
              seen.add("metrics", metric.group(1));
              LABEL
                  .matcher(String.valueOf(metric.group(2)))
                  .results()
                  .forEach(label -> seen.add("metrics", metric.group(1) + ": " + label.group(1)));
            });
  }
}
