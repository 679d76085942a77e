package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.router.Endpoint;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.detect.Models;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Browser;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.WebhookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What stands between the page and other accounts when nobody has set anything up. */
class TokenTest {
  @TempDir Path state;

  private String stored() throws IOException {
    return Files.readString(state.resolve("token")).strip();
  }

  @Test
  void everyRouteNeedsThePrintedTokenWhichIsInTheFolder() throws Exception {
    try (var rig = new Rig(state)) {
      var stranger = new Api(rig.site.address());

      assertThat(rig.address()).isEqualTo(rig.site.address() + "?token=" + stored());
      assertThat(SafeFiles.isPrivate(state.resolve("token"))).isTrue();
      assertThat(rig.site.endpoints()).hasSizeGreaterThan(15);
      for (Endpoint route : rig.site.endpoints()) {
        String path = route.path.substring(1).replaceAll("[{<]\\w+[}>]", Rig.BED);
        if (!route.path.matches("/page/(session|<file>)")) {
          assertThat(stranger.status(route.method.name(), path)).as(path).isEqualTo(401);
          assertThat(stranger.status(route.method.name(), path + "?token="))
              .as(path)
              .isEqualTo(401);
        }
      }
      assertThat(stranger.status("POST", "page/session")).isEqualTo(401);
      assertThat(stranger.status("GET", "api/beds", "Authorization", "Bearer " + stored()))
          .isEqualTo(200);
    }
  }

  @Test
  void theAddressBecomesACookieThatOutlivesARestart() throws Exception {
    String cookie;
    String port;
    try (var rig = new Rig(state)) {
      port = "" + URI.create(rig.address()).getPort();
      cookie =
          rig.api
              .send("GET", "", "")
              .headers()
              .firstValue("set-cookie")
              .orElseThrow()
              .split(";", -1)[0];
      assertThat(cookie).doesNotContain(stored());
    }
    try (var rig = new Rig(state, Models.resolve(Models.SCALP), port, null, Rig.BED)) {
      assertThat(new Api(rig.site.address()).status("GET", "api/beds", "Cookie", cookie))
          .isEqualTo(200);
    }
  }

  @Test
  void aTokenThatOthersCouldReadIsReplaced() throws Exception {
    new Rig(state).close();
    String exposed = stored();
    Files.setPosixFilePermissions(
        state.resolve("token"), PosixFilePermissions.fromString("rw-r--r--"));

    try (var rig = new Rig(state)) {
      assertThat(rig.address()).endsWith(stored()).doesNotContain(exposed);
      assertThat(SafeFiles.isPrivate(state.resolve("token"))).isTrue();
    }
  }

  @Test
  void thePageTakesTheTokenOutOfItsAddress() {
    Browser browser = Browser.shared();
    try (var rig = new Rig(state)) {
      browser.open(rig.address() + "#" + Rig.BED);

      browser.awaitText("#title", Rig.BED);
      assertThat(browser.address()).isEqualTo(rig.site.address() + "#" + Rig.BED);
    } finally {
      browser.leave();
    }
  }

  @Test
  void noMessageCarriesTheToken() throws Exception {
    try (var receiver = new WebhookServer()) {
      Path outlets =
          Files.writeString(
              state.resolve("outlets.yaml"),
              "outlets: [{url: '%s', format: alertmanager}]".formatted(receiver.url()));

      Cli run =
          Cli.run("demo", "--speed", "max", "--http", "0", "--state", state, "--outlets", outlets);

      assertThat(run.out()).contains("/?token=" + stored());
      assertThat(receiver.requests().toString()).contains("#alarm=").doesNotContain(stored());
    }
  }

  @Test
  void aLiveRunRefusesAnotherPortThan8080AndAReplayTakesOne() throws Exception {
    try (var taken = new ServerSocket()) {
      try {
        taken.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 8080));
      } catch (BindException takenAlready) {
        assertThat(taken.isBound()).isFalse();
      }

      Cli live =
          Cli.run(
              "monitor",
              "serial:" + state.resolve("port"),
              "--profile",
              "openbci-cyton",
              "--state",
              state);
      Cli replay = Cli.run("demo", "--duration", "0.1");

      assertThat(live.exitCode()).isEqualTo(2);
      assertThat(live.err()).contains("8080", "--http PORT");
      assertThat(replay.out()).contains("Bedside page").doesNotContain(":8080/");
    }
  }
}
