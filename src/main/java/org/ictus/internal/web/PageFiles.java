package org.ictus.internal.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.Digests;

/** The page's files, from the class path. */
final class PageFiles {
  private static final String OWN = "/page/";
  private static final String PREACT = "/META-INF/resources/webjars/preact/10.28.0/";
  private static final Map<String, String> LIBRARY =
      Map.of(
          "library/preact.js", PREACT + "dist/preact.module.js",
          "library/hooks.js", PREACT + "hooks/dist/hooks.module.js",
          "library/htm.js", "/META-INF/resources/_static/htm/3.1.1/dist/htm.module.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
  private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.(html|css|js|svg)");
  private static final Pattern IMPORT_MAP =
      Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);
  private static final String POLICY = "Content-Security-Policy";

  private PageFiles() {}

  static void send(Context request, String name) {
    Matcher plainName = NAME.matcher(name);
    try (InputStream file =
        plainName.matches()
            ? PageFiles.class.getResourceAsStream(LIBRARY.getOrDefault(name, OWN + name))
            : null) {
      if (file == null) {
        throw new Refusal(404, "There is no such file.");
      }
      byte[] content = file.readAllBytes();
      if (name.endsWith(".html")) {
        allowImportMap(request, new String(content, StandardCharsets.UTF_8));
      }
      request.contentType(TYPES.get(plainName.group(1)) + "; charset=utf-8").result(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An import map has to be an inline script, so the policy lets that one through by its hash. */
  private static void allowImportMap(Context request, String html) {
    Matcher map = IMPORT_MAP.matcher(html);
    if (map.find()) {
      // A browser hashes the script with its line ends made uniform.
      String hex = Digests.sha256(map.group(1).replace("\r\n", "\n"));
      String hash = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
      String policy = request.res().getHeader(POLICY);
      request.header(POLICY, policy + "; script-src 'self' 'sha256-" + hash + "'");
    }
  }
}
