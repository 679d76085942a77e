package org.ictus.internal.web;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How the page is to be served.
 *
 * @param http the value of {@code --http}; null for port 8080 on loopback, or else a free one
 * @param token null or blank if there is none
 * @param publicUrl the page's address as people reach it
 */
public record SiteOptions(
    @Nullable String http,
    @Nullable String token,
    @Nullable Path tlsCert,
    @Nullable Path tlsKey,
    @Nullable String publicUrl) {
  private static final Pattern PUBLIC_URL =
      Pattern.compile("(?i)https?://(\\[[0-9a-f:.]+]|[\\w.-]+)(:\\d{1,5})?(/[\\w.~%/-]*)?");
  private static final int LONGEST_URL = 200;

  public SiteOptions {
    if ((tlsCert == null) != (tlsKey == null)) {
      throw new BadInputException(
          "TLS needs both --tls-cert and --tls-key. If one file holds both, name it twice.");
    }
    if (publicUrl != null) {
      if (publicUrl.length() > LONGEST_URL || !PUBLIC_URL.matcher(publicUrl.strip()).matches()) {
        throw new BadInputException(
            "--public-url must be the page's address as people reach it, such as https://eeg.example.org:8443, with no password, ? or # in it.");
      }
      publicUrl = publicUrl.strip().replaceFirst("/*$", "/");
    }
  }

  /** Plain HTTP, with links to the address that it listens on. */
  public static SiteOptions plain(@Nullable String http, @Nullable String token) {
    return new SiteOptions(http, token, null, null, null);
  }

  /** For live beds. A screen's bookmark must lead to this monitor, so no other port will do. */
  public SiteOptions onFixedPort() {
    return new SiteOptions(
        Objects.requireNonNullElse(http, "" + HttpAddress.DEFAULT_PORT),
        token,
        tlsCert,
        tlsKey,
        publicUrl);
  }

  @Override
  public String toString() {
    return "the site at " + http;
  }
}
