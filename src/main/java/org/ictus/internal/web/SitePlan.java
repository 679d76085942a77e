package org.ictus.internal.web;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.access.Gate;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.jspecify.annotations.Nullable;

/** A site's settings, checked, with its users and certificate read. Nothing listens yet. */
public final class SitePlan {
  final HttpAddress address;
  final Gate gate;
  final @Nullable Tls tls;
  final @Nullable String publicUrl;
  final WallClock clock;

  private SitePlan(HttpAddress address, SiteOptions options, Gate gate, WallClock clock) {
    this.address = address;
    this.gate = gate;
    this.clock = clock;
    publicUrl = options.publicUrl();
    tls =
        options.tlsCert() == null || options.tlsKey() == null
            ? null
            : new Tls(options.tlsCert(), options.tlsKey());
    if (!gate.isSetUp() && !isLocal()) {
      throw new BadInputException(
          "Listening on %s would show the EEG to other machines. Add a user with 'ictus users add', set ICTUS_HTTP_TOKEN to a long random secret, or leave the host out of --http."
              .formatted(address.host()));
    }
  }

  /** For the monitor that owns a state folder. Empty with {@code --http off}. */
  public static Optional<SitePlan> ofMonitor(
      SiteOptions options, @Nullable Path stateFolder, WallClock clock) {
    return of(options, stateFolder, stateFolder, clock);
  }

  /** For a reader, which admits a state folder's users and keeps no sessions there. */
  public static Optional<SitePlan> ofReader(
      SiteOptions options, @Nullable Path stateFolder, WallClock clock) {
    return of(options, stateFolder, null, clock);
  }

  private static Optional<SitePlan> of(
      SiteOptions options, @Nullable Path usersIn, @Nullable Path sessionsIn, WallClock clock) {
    return HttpAddress.parse(options.http())
        .map(
            address ->
                new SitePlan(
                    address,
                    options,
                    new Gate(usersIn, sessionsIn, options.token(), clock),
                    clock));
  }

  /** Whether only this machine can connect. */
  public boolean isLocal() {
    return address.resolve().isLoopbackAddress();
  }

  /** What is unwise about it, in sentences. */
  public List<String> warnings() {
    if (tls != null) {
      return tls.warning(clock.now()).stream().toList();
    }
    return isLocal()
        ? List.of()
        : List.of(
            "The page is served on %s over plain HTTP, so passwords and EEG cross the network unencrypted. Give --tls-cert and --tls-key."
                .formatted(address.host()));
  }

  /** Where the page will be, if the port that was asked for is free. */
  public String url() {
    return url(address.port());
  }

  String url(int port) {
    String host = address.resolve().isAnyLocalAddress() ? "localhost" : address.host();
    return (tls == null ? "http://" : "https://") + host + ":" + port + "/";
  }

  /** How people sign in, in words. */
  public String signIn() {
    if (gate.hasUsers()) {
      return "users sign in" + (gate.hasToken() ? ", and ICTUS_HTTP_TOKEN is accepted" : "");
    }
    return gate.hasToken()
        ? "everyone shares ICTUS_HTTP_TOKEN"
        : "it needs the random token that is printed at the start";
  }

  /** Takes the port. */
  public Site open() {
    return new Site(this);
  }
}
