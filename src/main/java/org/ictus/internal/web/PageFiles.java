package org.ictus.internal.web;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** The page's files, from the class path. */
final class PageFiles {
  private static final String OWN = "/page/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARY =
      Map.of("uplot.js", UPLOT + "uPlot.iife.min.js", "uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private PageFiles() {}

  static void send(Context request, String name) {
    String type = TYPES.get(name.replaceFirst("^[a-z-]+\\.", ""));
    boolean plainName = type != null && name.contains(".");
    try (InputStream file =
        plainName
            ? PageFiles.class.getResourceAsStream(LIBRARY.getOrDefault(name, OWN + name))
            : null) {
      if (file == null) {
        throw new Refusal(404, "There is no such file.");
      }
      request.contentType(type + "; charset=utf-8").result(file.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
