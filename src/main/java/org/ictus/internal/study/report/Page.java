package org.ictus.internal.study.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.SafeText;

/**
 * One HTML file with no script and nothing to fetch. Every string is text and is escaped, except
 * what {@link #trustedHtml} is given.
 */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** A headline number with its caption. */
  public record Figure(String value, String caption) {}

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page subheading(String text) {
    return element("h3", "", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  /** A paragraph set apart, for a limit that a reader must not miss. */
  public Page caution(String text) {
    return element("p", " class=\"caution\"", text);
  }

  /** A command or other text in a fixed-width font. */
  public Page code(String text) {
    return element("pre", "", text);
  }

  /** A row of headline numbers. */
  public Page figures(Figure... figures) {
    body.append("<div class=\"figures\">");
    for (Figure figure : figures) {
      body.append("<div>");
      element("b", "", figure.value());
      element("span", "", figure.caption());
      body.append("</div>");
    }
    return trustedHtml("</div>");
  }

  public Page table(Table table) {
    return trustedHtml(table.html());
  }

  /** Charts side by side, as far as the window allows. */
  public Page charts(Chart... charts) {
    body.append("<div class=\"charts\">");
    for (Chart chart : charts) {
      body.append(chart.html());
    }
    return trustedHtml("</div>");
  }

  /** Markup of the caller's own, who must have escaped any text in it. */
  public Page trustedHtml(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <title>%1$s</title>
        <style>
        %2$s</style>
        </head>
        <body>
        <main>
        <h1>%1$s</h1>
        %3$s<footer>Made by Ictus. Research software, not a medical device.</footer>
        </main>
        </body>
        </html>
        """
        .formatted(SafeText.html(title), styleSheet(), body);
  }

  public void write(Path file) {
    SafeFiles.replace(file, html());
  }

  private Page element(String tag, String attributes, String text) {
    return trustedHtml("<" + tag + attributes + ">" + SafeText.html(text) + "</" + tag + ">");
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
