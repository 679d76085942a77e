package org.ictus.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.ictus.internal.access.Gate;
import org.ictus.internal.access.Role;
import org.ictus.internal.access.User;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.News;
import org.jspecify.annotations.Nullable;

/** Who a request is from, and the routes that begin and end a browser's session. */
final class SignIn {
  private static final String PATH = "/page/session";

  /** The most that browsers allow. The server decides when a session ends. */
  private static final Duration COOKIE_LIFE = Duration.ofDays(400);

  /** A script signs in with every request, which is journalled only after a pause this long. */
  private static final Duration SCRIPT_PAUSE = Duration.ofHours(1);

  /** A script with an old password must not bury the rest of the audit trail. */
  private static final Duration REFUSAL_PAUSE = Duration.ofMinutes(1);

  /** A user, and whether what let them in still holds. */
  record Caller(User user, BooleanSupplier stillAdmitted) {}

  private record Body(@Nullable String name, @Nullable String password, @Nullable String token) {}

  private record Status(boolean users, boolean token, @Nullable String user, @Nullable Role role) {}

  private final SitePlan plan;
  private final Gate gate;
  private final Audit audit;
  private final Map<List<String>, Long> scriptsSeenNanos = new ConcurrentHashMap<>();
  private final Map<List<String>, Long> refusalsNanos = new ConcurrentHashMap<>();

  SignIn(SitePlan plan, Audit audit) {
    this.plan = plan;
    this.gate = plan.gate;
    this.audit = audit;
  }

  void addTo(RoutesConfig routes) {
    routes.get(PATH, this::status, Rule.ANYONE);
    routes.post(PATH, this::open, Rule.ANYONE);
    routes.delete(PATH, this::close, Rule.ANYONE);
  }

  /** By an Authorization header that is meant for Ictus, a token in the address, or the cookie. */
  Optional<Caller> identify(Context request) throws InterruptedException {
    // Where there are no users, a name and password are those of a proxy in front.
    String header =
        Objects.requireNonNullElse(request.header("Authorization"), "").toLowerCase(Locale.ROOT);
    if (header.startsWith("bearer") || (header.startsWith("basic") && gate.hasUsers())) {
      return byHeader(request).map(user -> script(user, request));
    }
    String token = request.queryParam("token");
    Optional<User> invited = token == null ? Optional.empty() : gate.byToken(token, request.ip());
    if (invited.isPresent()) {
      if (request.path().equals("/")) {
        begin(invited.get(), request);
      }
      return invited.map(user -> script(user, request));
    }
    String secret = secret(request);
    Optional<User> user = gate.sessions().user(secret);
    if (user.isPresent() && gate.sessions().renew(secret)) {
      setCookie(request, secret, COOKIE_LIFE);
    }
    return user.map(known -> new Caller(known, () -> gate.sessions().user(secret).isPresent()));
  }

  private Caller script(User user, Context request) {
    auditScript(user, request);
    return new Caller(user, () -> gate.named(user.name()).equals(Optional.of(user)));
  }

  private void status(Context request) throws InterruptedException {
    Optional<User> user = identify(request).map(Caller::user);
    Requests.answer(
        request,
        new Status(
            gate.hasUsers(),
            gate.hasToken(),
            user.filter(known -> !gate.isAnonymous(known)).map(User::name).orElse(null),
            user.map(User::role).orElse(null)));
  }

  private void open(Context request) throws InterruptedException {
    User user =
        (request.bodyAsBytes().length == 0 ? byHeader(request) : byBody(request))
            .orElseThrow(
                () ->
                    new Refusal(
                        401,
                        gate.hasUsers()
                            ? "The name or the password is wrong."
                            : "The token is wrong."));
    gate.sessions().close(secret(request));
    begin(user, request);
    auditStart(user, request);
    request.status(204);
  }

  /** A session that this user has already is kept, since another tab may be using it. */
  private void begin(User user, Context request) {
    if (gate.sessions().user(secret(request)).filter(user::equals).isEmpty()) {
      setCookie(request, gate.sessions().open(user), COOKIE_LIFE);
    }
  }

  private void close(Context request) {
    String secret = secret(request);
    Optional<User> user = gate.sessions().user(secret);
    gate.sessions().close(secret);
    user.ifPresent(known -> audit(known, new News.SessionEnded(request.ip())));
    setCookie(request, "", Duration.ZERO);
    request.status(204);
  }

  private Optional<User> byBody(Context request) throws InterruptedException {
    Body body = Requests.body(request, Body.class, "{\"name\": \"ana\", \"password\": \"...\"}");
    if (body.token() != null) {
      return gate.byToken(body.token(), request.ip());
    }
    return byPassword(
        Objects.requireNonNullElse(body.name(), ""),
        Objects.requireNonNullElse(body.password(), ""),
        request);
  }

  private Optional<User> byHeader(Context request) throws InterruptedException {
    String[] words = Objects.requireNonNullElse(request.header("Authorization"), "").split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      return gate.byToken(text(words[1].getBytes(StandardCharsets.ISO_8859_1)), request.ip());
    }
    if (words.length < 2 || !words[0].equalsIgnoreCase("Basic")) {
      return Optional.empty();
    }
    String[] pair;
    try {
      pair = text(Base64.getDecoder().decode(words[1].strip())).split(":", 2);
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
    return pair.length == 2 ? byPassword(pair[0], pair[1], request) : Optional.empty();
  }

  /** HTTP names no encoding for these: curl sends UTF-8, and Python's libraries Latin-1. */
  private static String text(byte[] bytes) {
    String utf8 = new String(bytes, StandardCharsets.UTF_8);
    return utf8.indexOf(0xFFFD) < 0 ? utf8 : new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private Optional<User> byPassword(String name, String password, Context request)
      throws InterruptedException {
    Optional<User> user =
        gate.hasUsers() ? gate.byPassword(name, password, request.ip()) : Optional.empty();
    if (user.isEmpty()) {
      // A name that no user has may be a password typed in the wrong field, and is not kept.
      gate.named(name).ifPresent(known -> auditRefusal(known, request));
    }
    return user;
  }

  private void auditRefusal(User user, Context request) {
    long now = plan.clock.nanos();
    refusalsNanos.values().removeIf(last -> now - last > REFUSAL_PAUSE.toNanos());
    if (refusalsNanos.putIfAbsent(List.of(user.name(), request.ip()), now) == null) {
      audit.add(Announcer.WARD, Actor.NOBODY, new News.SessionRefused(user.name(), request.ip()));
    }
  }

  private void auditScript(User user, Context request) {
    long now = plan.clock.nanos();
    Long last = scriptsSeenNanos.put(List.of(user.name(), request.ip()), now);
    if (last == null || now - last > SCRIPT_PAUSE.toNanos()) {
      auditStart(user, request);
    }
  }

  private void auditStart(User user, Context request) {
    audit(user, new News.SessionStarted(user.role().id(), request.ip()));
  }

  private void audit(User user, News news) {
    if (!gate.isAnonymous(user)) {
      audit.add(Announcer.WARD, new Actor(user.name(), null), news);
    }
  }

  private static String secret(Context request) {
    return Objects.requireNonNullElse(request.cookie(cookieName(request)), "");
  }

  private void setCookie(Context request, String secret, Duration life) {
    boolean behindTls =
        plan.publicUrl != null
            && plan.publicUrl.startsWith("https://" + request.header("Host") + "/");
    boolean secure =
        plan.tls != null
            || behindTls
            || String.valueOf(request.header("Origin")).startsWith("https:");
    request.header(
        "Set-Cookie",
        "%s=%s; Path=/; Max-Age=%s; HttpOnly; SameSite=Lax%s"
            .formatted(cookieName(request), secret, life.toSeconds(), secure ? "; Secure" : ""));
  }

  /** Browsers share cookies between the ports of a host. */
  private static String cookieName(Context request) {
    return "ictus-" + request.req().getLocalPort();
  }
}
