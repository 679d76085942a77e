package org.ictus.internal.delivery;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's URL and signing key. URLs often hold secrets, so nothing but {@link #label} and
 * {@link #key} may be shown or stored.
 */
public final class Webhook {
  private static final String SECRET_PREFIX = "whsec_";
  private static final String HMAC = "HmacSHA256";
  private static final int MAX_PORT = 65_535;

  private final URI url;
  private final byte @Nullable [] signingKey;

  private final String variant;
  private final Map<String, String> headers;
  private final String key;

  private Webhook(
      URI url, byte @Nullable [] signingKey, String variant, Map<String, String> headers) {
    this.variant = variant;
    this.headers = headers;
    key = Digests.shortHash(url + variant);
    this.url = url;
    this.signingKey = signingKey;
  }

  /**
   * Checks a URL and its secret.
   *
   * @param secret base64, with or without {@code whsec_} before it; null or blank to sign nothing
   */
  public static Webhook of(String url, @Nullable String secret) {
    return new Webhook(
        parse(url), secret == null || secret.isBlank() ? null : decode(secret), "", Map.of());
  }

  /** The variant tells this outlet from others of the same URL; it is empty for a plain one. */
  public Webhook with(String newVariant, Map<String, String> newHeaders) {
    newHeaders.forEach(Webhook::requireSendable);
    return new Webhook(url, signingKey, newVariant, Map.copyOf(newHeaders));
  }

  private static void requireSendable(String name, String value) {
    var unusable =
        new BadInputException(
            "The header '"
                + name
                + "' cannot be sent. Its value must be one line of ASCII, and Ictus sets Host and Content-Length itself.");
    try {
      HttpRequest.newBuilder().header(name, value);
    } catch (IllegalArgumentException quotesTheValue) {
      throw unusable;
    }
    if (!StandardCharsets.US_ASCII.newEncoder().canEncode(value)) {
      throw unusable;
    }
  }

  /** With this at the end of its path, unless it is there. */
  public Webhook endingIn(String path) {
    String[] parts = url.toString().split("(?=[?#])", 2);
    String base = parts[0].replaceFirst("/+$", "");
    return new Webhook(
        parse(base + (base.endsWith(path) ? "" : path) + (parts.length == 2 ? parts[1] : "")),
        signingKey,
        variant,
        headers);
  }

  /** The scheme, host and port, for no eyes but those that can read the ward file anyway. */
  public String origin() {
    return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  private static URI parse(String text) {
    var unusable =
        new BadInputException(
            "A webhook URL is unusable: it must look like https://host/path or"
                + " http://host:port/path, without spaces. It is not shown, as it may hold a secret.");
    URI url;
    try {
      url = new URI(text.strip());
    } catch (URISyntaxException quotesTheUrl) {
      throw unusable;
    }
    boolean web =
        "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
    if (!web || url.getHost() == null || url.getPort() == 0 || url.getPort() > MAX_PORT) {
      throw unusable;
    }
    return url;
  }

  private static byte[] decode(String secret) {
    String text = secret.strip();
    byte[] key;
    try {
      key =
          Base64.getDecoder()
              .decode(
                  text.startsWith(SECRET_PREFIX) ? text.substring(SECRET_PREFIX.length()) : text);
    } catch (IllegalArgumentException quotesTheSecret) {
      key = new byte[0];
    }
    if (key.length == 0) {
      throw new BadInputException(
          "A webhook secret is unusable: it must be base64, usually after \"whsec_\"."
              + " Make one with: echo whsec_$(openssl rand -base64 32)");
    }
    return key;
  }

  /** Names the receiver in the journal without giving its URL away. */
  public String key() {
    return key;
  }

  /** Names the receiver for people. Even a host name can be a secret, so this is a hash. */
  public String label() {
    return label(key);
  }

  static String label(String key) {
    return "webhook " + key.substring(0, 6);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Webhook that
        && key.equals(that.key)
        && Arrays.equals(signingKey, that.signingKey);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  /** One attempt at a message, stamped and signed as the Standard Webhooks spec says. */
  HttpRequest request(String id, String body, Instant now) {
    String seconds = Long.toString(now.getEpochSecond());
    var request =
        HttpRequest.newBuilder(url)
            .header("content-type", "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", seconds)
            .POST(HttpRequest.BodyPublishers.ofString(body));
    if (signingKey != null) {
      request.header(
          "webhook-signature", "v1," + sign(signingKey, id + "." + seconds + "." + body));
    }
    return authorised(request);
  }

  /** A question to the same URL. The query is encoded already. */
  HttpRequest question(String query) {
    String base = url.toString().replaceFirst("#.*", "");
    return authorised(
        HttpRequest.newBuilder(URI.create(base + (url.getRawQuery() == null ? "?" : "&") + query)));
  }

  private HttpRequest authorised(HttpRequest.Builder request) {
    request.header("user-agent", "Ictus");
    if (url.getUserInfo() != null) {
      request.header(
          "authorization", "Basic " + base64(url.getUserInfo().getBytes(StandardCharsets.UTF_8)));
    }
    headers.forEach(request::setHeader);
    return request.build();
  }

  private static String sign(byte[] key, String content) {
    try {
      var mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(key, HMAC));
      return base64(mac.doFinal(content.getBytes(StandardCharsets.UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has " + HMAC, e);
    }
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  @Override
  public String toString() {
    return label();
  }
}
