package org.ictus.internal.web;

import io.javalin.http.Context;
import java.util.Objects;
import org.ictus.internal.access.Gate;
import org.ictus.internal.access.Role;
import org.ictus.internal.access.User;
import org.jspecify.annotations.Nullable;

/** Holds each request to the {@link Rule} of its route. */
final class Access {
  private static final String USER = "user";
  private static final String CALLER = "caller";

  private final Gate gate;
  private final SignIn signIn;

  Access(Gate gate, SignIn signIn) {
    this.gate = gate;
    this.signIn = signIn;
  }

  void check(Context request) throws InterruptedException {
    Role least = rule(request).least;
    if (least == null) {
      return;
    }
    SignIn.Caller caller = signIn.identify(request).orElseThrow(() -> unknown(request));
    request.attribute(CALLER, caller);
    require(request, least);
    request.attribute(USER, gate.isAnonymous(caller.user()) ? null : caller.user().name());
  }

  /** Also for a request that asks more than its route's rule covers. */
  static void require(Context request, Role least) {
    User user = Objects.requireNonNull(request.<SignIn.Caller>attribute(CALLER)).user();
    if (!user.role().includes(least)) {
      throw new Refusal(
          403,
          "This needs the role %s, and %s is a %s."
              .formatted(least.id(), user.name(), user.role().id()));
    }
  }

  /** Null for the holder of the random token. */
  static @Nullable String user(Context request) {
    return request.attribute(USER);
  }

  /** For an answer that goes on: false once its session has ended or its user is gone. */
  static boolean stillAdmits(Context request) {
    return request.attribute(CALLER) instanceof SignIn.Caller caller
        && caller.stillAdmitted().getAsBoolean();
  }

  private static Rule rule(Context request) {
    if (request.routeRoles().size() == 1
        && request.routeRoles().iterator().next() instanceof Rule rule) {
      return rule;
    }
    throw new IllegalStateException("The route has no rule, so nobody may use it");
  }

  private Refusal unknown(Context request) {
    // A browser would answer a Basic challenge with a dialog of its own, and hold up the page.
    boolean browser = String.valueOf(request.userAgent()).startsWith("Mozilla/");
    request.header(
        "WWW-Authenticate",
        gate.hasUsers() && !browser ? "Basic realm=\"Ictus\", charset=\"UTF-8\"" : "Bearer");
    return new Refusal(
        401,
        gate.hasUsers()
            ? "Sign in. A script sends a user's name and password with HTTP Basic."
            : "Send the header \"Authorization: Bearer\" with "
                + (gate.isSetUp()
                    ? "ICTUS_HTTP_TOKEN."
                    : "the token in the address that Ictus printed. It is also in the file 'token' in the state folder."));
  }
}
