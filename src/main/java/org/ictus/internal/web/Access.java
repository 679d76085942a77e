package org.ictus.internal.web;

import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may ask. A browser says which site a request comes from, and only this one is served.
 * Programs such as curl name no site, and pass.
 */
final class Access {
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]", Pattern.CASE_INSENSITIVE);
  private static final Set<String> NEEDED_TO_SIGN_IN =
      Set.of("/page/sign-in.js", "/page/style.css", "/page/icon.svg");
  private static final String BEARER = "Bearer ";
  private static final Duration SESSION = Duration.ofDays(30);

  private final String host;
  private final @Nullable String token;

  Access(HttpAddress address, @Nullable String token) {
    this.host = address.host();
    this.token = token == null || token.isBlank() ? null : token.strip();
    if (this.token == null && !address.resolve().isLoopbackAddress()) {
      throw new BadInputException(
          "Listening on "
              + host
              + " would show the EEG to other machines. Set ICTUS_HTTP_TOKEN to a"
              + " long random secret, or leave the host out of --http.");
    }
  }

  void check(Context request) {
    request
        .header(
            "Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
        .header("Cross-Origin-Resource-Policy", "same-origin")
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "same-origin")
        .header("Cache-Control", "no-store");
    String authority = Objects.requireNonNullElse(request.header("Host"), "");
    String name = authority.replaceFirst(":\\d+$", "");
    // A site that points its own name at this machine still sends that name. With a token any name
    // will do, since such a site has neither the token nor the cookie.
    if (token == null && !LOOPBACK_NAME.matcher(name).matches() && !name.equalsIgnoreCase(host)) {
      throw new Refusal(403, "Without ICTUS_HTTP_TOKEN, only localhost is served.");
    }
    if (isFromAnotherSite(request, authority)) {
      throw new Refusal(403, "Requests from other sites are refused.");
    }
    if (token != null && !NEEDED_TO_SIGN_IN.contains(request.path()) && !hasToken(request, token)) {
      request.header("WWW-Authenticate", "Bearer");
      throw new Refusal(401, "Send the header \"Authorization: Bearer\" with ICTUS_HTTP_TOKEN.");
    }
  }

  private static boolean isFromAnotherSite(Context request, String authority) {
    String origin = request.header("Origin");
    if (origin != null) {
      return !origin.equalsIgnoreCase("http://" + authority)
          && !origin.equalsIgnoreCase("https://" + authority);
    }
    String site = request.header("Sec-Fetch-Site");
    // A link to the page is harmless: the page itself holds no data.
    return site != null
        && !site.equals("same-origin")
        && !site.equals("none")
        && !request.path().equals("/");
  }

  private static boolean hasToken(Context request, String token) {
    String header = Objects.requireNonNullElse(request.header("Authorization"), "");
    if (header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return same(header.substring(BEARER.length()).strip(), token);
    }
    return same(
        Objects.requireNonNullElse(request.cookie(cookieName(request)), ""), session(token));
  }

  /** Gives a browser that has shown the token a cookie, which outlives a restart of the monitor. */
  void signIn(Context request) {
    if (token != null) {
      request.header(
          "Set-Cookie",
          "%s=%s; Path=/; Max-Age=%s; HttpOnly; SameSite=Lax"
              .formatted(cookieName(request), session(token), SESSION.toSeconds()));
    }
    request.status(204);
  }

  /** Browsers share cookies between the ports of a host. */
  private static String cookieName(Context request) {
    return "ictus-" + request.req().getLocalPort();
  }

  private static String session(String token) {
    return Digests.shortHash("session 1 " + token) + Digests.shortHash("session 2 " + token);
  }

  private static boolean same(String given, String secret) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }
}
