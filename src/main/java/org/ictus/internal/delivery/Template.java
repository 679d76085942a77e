package org.ictus.internal.delivery;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.Text;
import org.jspecify.annotations.Nullable;

/**
 * A Mustache template for a request's body. Every value is escaped for the body's media type, even
 * between triple braces, so that a bed's name or a note cannot become part of its structure.
 */
public final class Template implements Format {
  private static final int MOST_BYTES = 64 << 10;
  private static final int MOST_SECTIONS = 200;
  private static final String JSON = "application/json";
  private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*[{\"]");
  private static final Messages SAMPLE = new Messages("https://example.org/", ZoneOffset.UTC);

  private final Path file;
  private final Map<String, Object> settings = new HashMap<>();
  private final String mediaType;
  private final com.samskivert.mustache.Template compiled;

  /**
   * Reads a template and tries it on each kind of event.
   *
   * @param mediaType null to tell JSON from plain text by how the body begins
   * @param values what {@code values.NAME} stands for
   */
  public Template(
      Path file, @Nullable String mediaType, Map<String, String> values, Environment environment) {
    this.file = file;
    String source = read();
    try {
      var plain = compile(source, UnaryOperator.identity());
      settings.put("values", values);
      settings.put("env", secrets(TemplateNames.of(plain), values, environment));
      this.mediaType =
          mediaType != null ? mediaType : looksLikeJson(plain) ? JSON : "text/plain; charset=utf-8";
      compiled = compile(source, escaper(this.mediaType));
      TemplateFields.samples().forEach(this::requireWellFormed);
    } catch (MustacheException e) {
      throw fault("cannot be used: " + e.getMessage());
    }
  }

  public String fileName() {
    return String.valueOf(file.getFileName());
  }

  public String mediaType() {
    return mediaType;
  }

  /** An empty body is not sent, which must never happen to an alarm that an outlet asked for. */
  public void requireWordsFor(Predicate<Topic> wanted) {
    for (Notice sample : TemplateFields.samples()) {
      if (Urgency.of(sample.event()).isAlarm()
          && wanted.test(Topic.of(sample))
          && render(compiled, sample, SAMPLE).isEmpty()) {
        throw fault(
            "gives an empty body for %s (%s), so nobody would be told"
                .formatted(sample.event().type().id(), Topic.of(sample).id()));
      }
    }
  }

  Wording wording(Messages messages) {
    return new Wording() {
      @Override
      public Letter write(Notice notice) {
        return new Letter(render(compiled, notice, messages));
      }

      @Override
      public boolean covers(Notice notice) {
        return Urgency.of(notice.event()).isAlarm() || !write(notice).body().isEmpty();
      }
    };
  }

  private String render(
      com.samskivert.mustache.Template template, Notice notice, Messages messages) {
    Map<String, Object> fields = TemplateFields.of(notice, messages);
    fields.putAll(settings);
    return template.execute(fields).strip();
  }

  private String read() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      String source = Text.ofOwnFile(file.toString(), bytes);
      if (bytes.length > MOST_BYTES
          || Pattern.compile("\\{\\{\\s*[#^]").matcher(source).results().count() > MOST_SECTIONS) {
        throw fault("is over 64 KB or 200 sections, which is the limit");
      }
      return source;
    } catch (IOException e) {
      throw BadInputException.cannot("read the template", file, e);
    }
  }

  private static com.samskivert.mustache.Template compile(
      String source, UnaryOperator<String> escape) {
    return Mustache.compiler()
        .defaultValue("")
        .emptyStringIsFalse(true)
        .withEscaper(Escapers.NONE)
        .withFormatter(value -> escape.apply(text(value)))
        .compile(source);
  }

  private static String text(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(Template::text).collect(Collectors.joining(", "))
        : value.toString();
  }

  private static UnaryOperator<String> escaper(String mediaType) {
    String type = mediaType.toLowerCase(Locale.ROOT);
    if (type.contains("json")) {
      return text -> new String(JsonStringEncoder.getInstance().quoteAsString(text));
    }
    if (type.contains("urlencoded")) {
      return text -> URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
    return type.contains("xml") || type.contains("html")
        ? text -> Escapers.HTML.escape(SafeText.terminal(text))
        : SafeText::terminal;
  }

  /** Refuses a misspelt name, and returns the variables that the template uses. */
  private Map<String, String> secrets(
      Set<String> names, Map<String, String> values, Environment environment) {
    Set<String> known = TemplateFields.of(TemplateFields.samples().get(0), SAMPLE).keySet();
    var secrets = new HashMap<String, String>();
    for (String name : names) {
      String[] path = name.split("\\.", 2);
      String rest = path.length == 2 ? path[1] : "";
      if (path[0].equals("env")) {
        secrets.put(rest, environment.required(rest, "The template " + file));
      } else if (path[0].equals("values") && !values.containsKey(rest)) {
        throw fault("uses {{%s}}. Give the outlet 'values: {%s: ...}'".formatted(name, rest));
      } else if (!path[0].equals("values") && !known.contains(path[0]) && !names.contains("data")) {
        throw fault(
            "uses {{%s}}, which is not known. The names are: %s, values.NAME and env.NAME"
                .formatted(name, String.join(", ", known)));
      }
    }
    return secrets;
  }

  private boolean looksLikeJson(com.samskivert.mustache.Template plain) {
    return TemplateFields.samples().stream()
        .anyMatch(sample -> JSON_START.matcher(render(plain, sample, SAMPLE)).lookingAt());
  }

  private void requireWellFormed(Notice sample) {
    String body = render(compiled, sample, SAMPLE);
    if (!body.isEmpty() && mediaType.toLowerCase(Locale.ROOT).contains("json")) {
      try {
        Json.MAPPER.readTree(body);
      } catch (JsonProcessingException quotesTheSecrets) {
        throw fault(
            "does not give valid JSON for %s, at line %s of the body. Put each {{name}} between straight double quotes"
                .formatted(
                    sample.event().type().id(),
                    quotesTheSecrets.getLocation() == null
                        ? 1
                        : quotesTheSecrets.getLocation().getLineNr()));
      }
    }
  }

  private BadInputException fault(String predicate) {
    return new BadInputException("The template " + file + " " + predicate + ".");
  }
}
