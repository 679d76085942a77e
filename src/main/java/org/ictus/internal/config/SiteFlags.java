package org.ictus.internal.config;

import java.nio.file.Path;
import org.ictus.internal.web.SiteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how the page is served. Null is "not given". */
public final class SiteFlags {
  @Option(
      names = "--http",
      paramLabel = "[HOST:]PORT|off",
      description =
          "Where the page is served (default: 8080 on loopback). Any other host needs users or ICTUS_HTTP_TOKEN.")
  @Nullable String http;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serves HTTPS with this PEM certificate, and its issuers after it.")
  @Nullable Path tlsCert;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's private key, as PEM.")
  @Nullable Path tlsKey;

  @Option(
      names = "--public-url",
      paramLabel = "URL",
      description = "The page's address as people reach it, for links in messages.")
  @Nullable String publicUrl;

  public SiteOptions options() {
    return new SiteOptions(http, System.getenv("ICTUS_HTTP_TOKEN"), tlsCert, tlsKey, publicUrl);
  }
}
