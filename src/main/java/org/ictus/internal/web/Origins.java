package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Keeps other web sites out. A browser says which site a request comes from, and only this one is
 * served. Programs such as curl name no site, and pass.
 */
final class Origins {
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]", Pattern.CASE_INSENSITIVE);

  private final SitePlan plan;

  Origins(SitePlan plan) {
    this.plan = plan;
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
    // A site that points its own name at this machine still sends that name. With sign-in any name
    // will do, since such a site has neither a password nor the cookie.
    if (!LOOPBACK_NAME.matcher(name).matches()
        && !name.equalsIgnoreCase(plan.address.host())
        && plan.gate.isOpen()) {
      throw new Refusal(403, "Without users or ICTUS_HTTP_TOKEN, only localhost is served.");
    }
    if (isFromAnotherSite(request, authority)) {
      throw new Refusal(403, "Requests from other sites are refused.");
    }
  }

  private boolean isFromAnotherSite(Context request, String authority) {
    String origin = request.header("Origin");
    if (origin != null) {
      // Behind a proxy, the browser's address is the public one, whatever host the proxy names.
      boolean isPublic =
          plan.publicUrl != null
              && plan.publicUrl.regionMatches(true, 0, origin + "/", 0, origin.length() + 1);
      return !isPublic
          && !origin.equalsIgnoreCase("http://" + authority)
          && !origin.equalsIgnoreCase("https://" + authority);
    }
    String site = request.header("Sec-Fetch-Site");
    // A link to the page is harmless: the page itself holds no data.
    return site != null
        && !site.equals("same-origin")
        && !site.equals("none")
        && !request.path().equals("/");
  }
}
