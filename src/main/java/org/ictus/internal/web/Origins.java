package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Objects;

/**
 * Keeps other web sites out. A browser says which site a request comes from, and only this one is
 * served. Programs such as curl name no site, and pass.
 */
final class Origins {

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
    // Any host name will do: a site that points its own at this machine has no token or cookie.
    if (isFromAnotherSite(request, Objects.requireNonNullElse(request.header("Host"), ""))) {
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
