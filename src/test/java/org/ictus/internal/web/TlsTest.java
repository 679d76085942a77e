package org.ictus.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.ictus.internal.testing.ManualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates and keys as OpenSSL writes them, behind a real port. */
class TlsTest {
  private static final String EC = "genpkey -algorithm ec -pkeyopt ec_paramgen_curve:P-256";

  @TempDir Path folder;
  private final ManualClock clock = new ManualClock(Instant.now());

  private void openssl(String arguments) throws Exception {
    Process run =
        new ProcessBuilder(("openssl " + arguments).split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(said).isZero();
  }

  private void certify(String makeKey) throws Exception {
    openssl(makeKey + " -out key.pem");
    openssl(
        "req -x509 -key key.pem -subj /CN=ictus -addext subjectAltName=IP:127.0.0.1 -days 2 -out cert.pem");
  }

  private SitePlan plan(String certificate, String key) {
    var options =
        new SiteOptions(
            "0", "open sesame, please", folder.resolve(certificate), folder.resolve(key), null);
    return SitePlan.ofMonitor(options, folder, clock).orElseThrow();
  }

  /** As a client that trusts only what is in cert.pem now. */
  private HttpResponse<String> signIn(Site site) throws Exception {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("ictus", Pem.certificates(folder.resolve("cert.pem")).get(0));
    var managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(trusted);
    var context = SSLContext.getInstance("TLS");
    context.init(null, managers.getTrustManagers(), null);
    var request =
        HttpRequest.newBuilder(URI.create(site.address() + "page/session"))
            .POST(HttpRequest.BodyPublishers.ofString("{\"token\": \"open sesame, please\"}"));
    return HttpClient.newBuilder()
        .sslContext(context)
        .build()
        .send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        EC,
        "ecparam -name secp384r1 -genkey",
        "genrsa -traditional",
        "genpkey -algorithm ed25519"
      })
  void servesEachFormOfKeyWithASecureCookie(String makeKey) throws Exception {
    certify(makeKey);
    String both =
        Files.readString(folder.resolve("key.pem"))
            + "Issued for the ward\n"
            + Files.readString(folder.resolve("cert.pem"));
    Files.writeString(folder.resolve("both.pem"), "\ufeff" + both.replace("\n", "\r\n"));
    try (Site site = plan("both.pem", "both.pem").open()) {
      site.serve(event -> {}, routes -> {});

      assertThat(site.address()).startsWith("https://");
      assertThat(signIn(site).headers().firstValue("set-cookie").orElseThrow())
          .endsWith("; Secure");
    }
  }

  @Test
  void takesUpARenewedCertificateAndOutlivesABrokenOne() throws Exception {
    certify(EC);
    try (Site site = plan("cert.pem", "key.pem").open()) {
      site.serve(event -> {}, routes -> {});
      String first = Files.readString(folder.resolve("cert.pem"));
      Files.writeString(folder.resolve("cert.pem"), first.substring(0, 200));
      clock.advanceSeconds(60);
      Files.writeString(folder.resolve("cert.pem"), first);
      assertThat(signIn(site).statusCode()).isEqualTo(204);

      certify(EC);
      clock.advanceSeconds(60);

      assertThat(signIn(site).statusCode()).isEqualTo(204);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cert.pem, other.pem, is not the key",
    "cert.pem, locked.pem, passphrase",
    "cert.pem, cert.pem, no private key",
    "key.pem, cert.pem, no certificate",
    "absent.pem, key.pem, no such file"
  })
  void namesWhatIsWrongWithTheFiles(String certificate, String key, String complaint)
      throws Exception {
    certify(EC);
    openssl(EC + " -out other.pem");
    openssl("pkey -in key.pem -aes256 -passout pass:secret -out locked.pem");

    assertThatThrownBy(() -> plan(certificate, key)).hasMessageContaining(complaint);
  }

  @Test
  void thePrintedAddressIsThePublicOneWhichTheCertificateNames() throws Exception {
    certify(EC);
    var options =
        new SiteOptions(
            "0",
            null,
            folder.resolve("cert.pem"),
            folder.resolve("key.pem"),
            "https://localhost:8443");

    try (Site site = SitePlan.ofMonitor(options, folder, clock).orElseThrow().open()) {
      assertThat(site.invitation()).startsWith("https://localhost:8443/?token=");
    }
  }

  @Test
  void warnsOnceTheCertificateHasExpired() throws Exception {
    certify(EC);
    assertThat(plan("cert.pem", "key.pem").warnings()).isEmpty();

    clock.advance(Duration.ofDays(3));

    assertThat(plan("cert.pem", "key.pem").warnings())
        .singleElement()
        .asString()
        .contains("expired");
  }

  @Test
  void warnsOfPlainHttpBeyondLoopback() {
    assertThat(
            SitePlan.ofMonitor(SiteOptions.plain("0.0.0.0:0", "open sesame, please"), folder, clock)
                .orElseThrow()
                .warnings())
        .singleElement()
        .asString()
        .contains("plain HTTP");
    assertThat(
            SitePlan.ofMonitor(SiteOptions.plain("0", "open sesame, please"), folder, clock)
                .orElseThrow()
                .warnings())
        .isEmpty();
  }
}
