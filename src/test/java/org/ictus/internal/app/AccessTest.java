package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.router.Endpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.internal.access.Role;
import org.ictus.internal.access.UserFile;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Models;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SiteOptions;
import org.ictus.internal.web.SitePlan;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may use which route of a running monitor, and what is kept of it. */
class AccessTest {
  private static final String PASSWORD = "pässword: 123";
  private static final Set<String> PUBLIC = Set.of("/page/session", "/page/<file>");
  private static final Set<String> FOR_ADMINS = Set.of("admit", "discharge", "model");

  @TempDir static Path made;
  @TempDir Path state;

  /** Once, since hashing is slow on purpose. Each user is named after a role. */
  @BeforeAll
  static void makeUsers() {
    Arrays.stream(Role.values())
        .forEach(role -> new UserFile(made).add(role.id(), role, () -> PASSWORD));
  }

  private void addUsers() throws IOException {
    Files.copy(made.resolve(UserFile.FILE_NAME), state.resolve(UserFile.FILE_NAME));
  }

  private static String[] basic(String name) {
    byte[] pair = (name + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8);
    return new String[] {"Authorization", "Basic " + Base64.getEncoder().encodeToString(pair)};
  }

  private static String[] signIn(Api api, Map<String, String> body) {
    HttpResponse<String> answer = api.send("POST", "page/session", Json.line(body));
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(204);
    String cookie = answer.headers().firstValue("set-cookie").orElseThrow();
    assertThat(cookie).contains("HttpOnly", "SameSite=Lax");
    return new String[] {"Cookie", cookie.split(";", -1)[0]};
  }

  private static String[] signIn(Api api, String name) {
    return signIn(api, Map.of("name", name, "password", PASSWORD));
  }

  /** The policy, stated apart from the rules that the routes declare. */
  private static Role least(Endpoint route) {
    String last = route.path.substring(route.path.lastIndexOf('/') + 1);
    if (Set.of("GET", "HEAD").contains(route.method.name())) {
      return last.equals("export") ? Role.RESPONDER : Role.VIEWER;
    }
    return FOR_ADMINS.contains(last) ? Role.ADMIN : Role.RESPONDER;
  }

  @Test
  void everyRouteHasARuleAndAdmitsJustTheRolesThatItShould() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      walk(rig.site);
    }
    try (Site review =
        SitePlan.ofReader(SiteOptions.plain("0", null), state, WallClock.SYSTEM)
            .orElseThrow()
            .open()) {
      review.serveReview(List.of(), state);
      walk(review);
    }
  }

  private static void walk(Site site) {
    var api = new Api(site.address());
    assertThat(site.endpoints()).hasSizeGreaterThan(15);
    for (Endpoint route : site.endpoints()) {
      String method = route.method.name();
      String path = route.path.substring(1).replaceAll("[{<]\\w+[}>]", "none");
      String name = method + " " + route.path;
      int nobody = api.status(method, path);
      assertThat(nobody).as("%s has a rule", name).isNotEqualTo(500);
      if (PUBLIC.contains(route.path)) {
        continue;
      }
      assertThat(nobody).as("%s for nobody", name).isEqualTo(401);
      for (Role role : Role.values()) {
        int status = api.status(method, path, basic(role.id()));
        assertThat(status)
            .as("%s for a %s", name, role)
            .isIn(role.includes(least(route)) ? List.of(200, 400, 404, 409) : List.of(403));
      }
    }
  }

  /**
   * A stream that has been shut out ends without a seizure, while one that may stay tells of it.
   */
  private static void assertHearsNoMore(Rig rig, Stream<String> shutOut) {
    try (Stream<String> allowed = rig.api.lines("api/events", basic("responder"))) {
      rig.hub.publish(Hubs.seizure("after"));

      assertThat(allowed.anyMatch(line -> line.contains("seizure.started"))).isTrue();
      assertThat(shutOut.toList()).noneMatch(line -> line.contains("seizure"));
    }
  }

  @Test
  void theFirstUserClosesARunningMonitorAndItsStreams() throws Exception {
    try (var rig = new Rig(state)) {
      assertThat(rig.api.get("page/session").get("role").asText()).isEqualTo("admin");
      Stream<String> unsigned = rig.api.lines("api/events");

      addUsers();

      assertThat(rig.api.status("GET", "api/beds")).isEqualTo(401);
      assertHearsNoMore(rig, unsigned);
    }
  }

  @Test
  void removingAUserEndsTheirSessionPasswordAndStream() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      String[] viewer = signIn(rig.api, "viewer");
      Stream<String> watching = rig.api.lines("api/events", viewer);
      assertThat(rig.api.status("GET", "api/beds", viewer)).isEqualTo(200);

      assertThat(Cli.run("users", "remove", "viewer", "--state", state).exitCode()).isZero();

      assertThat(rig.api.status("GET", "api/beds", viewer)).isEqualTo(401);
      assertThat(rig.api.status("GET", "api/beds", basic("viewer"))).isEqualTo(401);
      assertHearsNoMore(rig, watching);
    }
  }

  @Test
  void signingOutEndsTheSession() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      String[] admin = signIn(rig.api, "admin");
      assertThat(rig.api.status("GET", "api/beds", admin)).isEqualTo(200);

      assertThat(rig.api.status("DELETE", "page/session", admin)).isEqualTo(204);

      assertThat(rig.api.status("GET", "api/beds", admin)).isEqualTo(401);
    }
  }

  @Test
  void unfilteredEegIsAnExport() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      rig.demo(0, Rig.CALM_SECONDS);
      String eeg = Rig.BED_PATH + "/eeg?";
      List<String> unfiltered =
          List.of(
              "raw=true",
              "high_pass_hz=0&low_pass_hz=0",
              "high_pass_hz=0.01&low_pass_hz=9999&notch_hz=50",
              "high_pass_hz=9999&low_pass_hz=0&montage=average");

      for (String query : List.of("", "high_pass_hz=0", "low_pass_hz=0")) {
        assertThat(rig.api.status("GET", eeg + query, basic("viewer"))).as(query).isEqualTo(200);
      }
      for (String query : unfiltered) {
        assertThat(rig.api.status("GET", eeg + query, basic("viewer"))).as(query).isEqualTo(403);
        assertThat(rig.api.status("GET", eeg + query, basic("responder"))).as(query).isEqualTo(200);
      }

      assertThat(Json.tree(rig.api.send("GET", "api/audit?bed=bed-1", "", basic("admin")).body()))
          .filteredOn(event -> event.get("text").asText().contains("unfiltered EEG"))
          .hasSameSizeAs(unfiltered)
          .allMatch(event -> event.at("/data/by").asText().equals("responder"));
    }
  }

  @Test
  void onlyAScriptIsAskedForBasicAuthentication() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      assertThat(rig.api.send("GET", "api/beds", "").headers().allValues("www-authenticate"))
          .singleElement()
          .asString()
          .startsWith("Basic");
      assertThat(
              rig.api
                  .send("GET", "api/beds", "", "User-Agent", "Mozilla/5.0")
                  .headers()
                  .allValues("www-authenticate"))
          .containsExactly("Bearer");
      for (String garbled : List.of("Basic", "Basic !!", "Basic YW5h", "Bearer", "Digest x")) {
        assertThat(rig.api.status("GET", "api/beds", "Authorization", garbled))
            .as(garbled)
            .isEqualTo(401);
      }
    }
  }

  @Test
  void aTokenInAnyScriptSignsInBesideTheUsers() throws Exception {
    String token = "пароль-密码-пароль-密码";
    addUsers();
    try (var rig = new Rig(state, Models.resolve(Models.SCALP), "0", token, Rig.BED);
        var socket =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(rig.address()).getPort())) {
      String[] cookie = signIn(rig.api, Map.of("token", token));
      assertThat(rig.api.send("GET", "page/session", "", cookie).body())
          .contains("\"user\":\"token\"", "\"role\":\"admin\"");

      // Java's client will not send such a header, as curl does.
      socket
          .getOutputStream()
          .write(
              ("GET /api/beds HTTP/1.0\r\nAuthorization: Bearer " + token + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains(" 200 OK");
    }
  }

  @Test
  void aTokensSessionWorksBehindAProxyThatAsksForItsOwnPassword() {
    try (var rig =
        new Rig(state, Models.resolve(Models.SCALP), "0", "open sesame, please", Rig.BED)) {
      String cookie = signIn(rig.api, Map.of("token", "open sesame, please"))[1];

      assertThat(
              rig.api.status(
                  "GET", "api/beds", "Cookie", cookie, "Authorization", basic("proxy")[1]))
          .isEqualTo(200);
      assertThat(rig.api.status("GET", "api/beds", basic("token"))).isEqualTo(401);
    }
  }

  @Test
  void theAuditTrailSaysWhoDidWhat() throws Exception {
    addUsers();
    try (var rig = new Rig(state)) {
      rig.hub.publish(Hubs.seizure("s"));
      rig.station()
          .stay()
          .put(new Mark("s", Mark.Kind.SEIZURE, 0, 10, 20.0, Mark.Detail.NONE, null));
      rig.api.send("POST", "page/session", "{\"name\": \"responder\", \"password\": \"wrong\"}");
      rig.api.send("POST", "page/session", "{\"name\": \"my password\", \"password\": \"wrong\"}");
      String[] responder = signIn(rig.api, "responder");
      rig.api.send("POST", "api/alarms/s/acknowledge", "{\"note\": \"on my way\"}", responder);
      rig.api.send("POST", Rig.BED_PATH + "/marks/s/review", "{\"verdict\": \"false\"}", responder);
      rig.api.send(
          "POST", Rig.BED_PATH + "/controls", "{\"sensitivity\": \"high\"}", basic("admin"));
      rig.api.send("DELETE", "page/session", "", responder);

      Eventually.holds(
          () ->
              assertThat(Json.tree(rig.api.send("GET", "api/audit", "", basic("admin")).body()))
                  .extracting(
                      event -> event.get("type").asText() + " " + event.at("/data/by").asText())
                  .containsExactlyInAnyOrder(
                      "session.ended responder",
                      "controls.changed admin",
                      "session.started admin",
                      "alarm.reviewed responder",
                      "alarm.acknowledged responder",
                      "session.started responder",
                      "session.refused null"));
      assertThat(rig.api.send("GET", "api/audit?bed=bed-1", "", basic("admin")).body())
          .contains("on my way")
          .doesNotContain("session.");
      assertThat(Cli.run("alarms", "--state", state, "--events").out())
          .contains("wrong password for responder", "on my way", "signed in")
          .doesNotContain("my password");
    }
  }
}
