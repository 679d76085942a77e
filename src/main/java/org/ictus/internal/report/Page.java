package org.ictus.internal.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ictus.internal.common.SafeFiles;

/**
 * One HTML file with no script and nothing to fetch. All markup is in {@code page.mustache}, which
 * escapes every string that it is given.
 */
public final class Page {
  private static final Template TEMPLATE =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .zeroIsFalse(true)
          .withLoader(
              name ->
                  new InputStreamReader(
                      Page.class.getResourceAsStream(name), StandardCharsets.UTF_8))
          .compile("{{>page.mustache}}");

  private final String title;
  private final List<Map<String, Object>> blocks = new ArrayList<>();

  /** A headline number with its caption. */
  public record Figure(String value, String caption) {}

  /** A term, and the lines that stand beside it. */
  public record Entry(String term, List<String> lines) {}

  public Page(String title) {
    this.title = title;
  }

  public Page heading(String text) {
    return add("heading", text);
  }

  public Page subheading(String text) {
    return add("subheading", text);
  }

  public Page paragraph(String text) {
    return add("paragraph", text);
  }

  /** A paragraph set apart, for a limit that a reader must not miss. */
  public Page caution(String text) {
    return add("caution", text);
  }

  /** A command or other text in a fixed-width font. */
  public Page code(String text) {
    return add("code", text);
  }

  /** A summary, whose first entry is set apart. */
  public Page entries(List<Entry> entries) {
    return add("entries", Map.of("items", entries));
  }

  /** An empty box, to write in on paper. */
  public Page blank(String caption) {
    return add("blank", caption);
  }

  /** Text that one click selects whole. It is folded away, and is not printed. */
  public Page copyable(String caption, String text) {
    return add("copyable", Map.of("caption", caption, "text", text));
  }

  /** A row of headline numbers. */
  public Page figures(Figure... figures) {
    return add("figures", Map.of("items", figures));
  }

  public Page table(Table table) {
    return add("table", table.forPage());
  }

  /** Charts side by side, as far as the window allows. */
  public Page charts(Chart... charts) {
    return drawings(Arrays.stream(charts).map(Chart::drawing).toArray(Drawing[]::new));
  }

  public Page drawings(Drawing... drawings) {
    return add("drawings", Map.of("items", drawings));
  }

  /** Adds all that another page holds, but for its title. */
  public Page append(Page other) {
    blocks.addAll(other.blocks);
    return this;
  }

  public String html() {
    return TEMPLATE.execute(contents());
  }

  public void write(Path file) {
    SafeFiles.replace(file, this::writeTo);
  }

  /** A page of EEG can be too large to hold twice. */
  public void writeTo(OutputStream out) throws IOException {
    var text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    try {
      TEMPLATE.execute(contents(), text);
    } catch (MustacheException e) {
      if (e.getCause() instanceof IOException unwritten) {
        throw unwritten;
      }
      throw e;
    }
    text.flush();
  }

  private Map<String, Object> contents() {
    return Map.of("title", title, "blocks", blocks);
  }

  private Page add(String kind, Object content) {
    blocks.add(Map.of(kind, content));
    return this;
  }
}
