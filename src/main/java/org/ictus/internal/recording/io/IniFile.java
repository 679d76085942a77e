package org.ictus.internal.recording.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A header of {@code [Section]} and {@code key=value} lines. Names are matched in any case and
 * spacing.
 */
public final class IniFile {
  private static final int MAX_CHARS = 1 << 25;
  private static final int MAX_LINES = 500_000;
  private static final Pattern SECTION = Pattern.compile("\\[([^\\[\\]=]+)]\\s*(?:[;#].*)?");
  private static final Pattern NAME_PADDING = Pattern.compile("[\\s_-]");
  private static final Pattern REMARK = Pattern.compile("\\s[;#]\\s");

  /** One line of a section. Some sections hold rows with no key. */
  public record Line(Path file, long number, String text) {
    public String key() {
      return text.substring(0, Math.max(0, text.indexOf('='))).strip();
    }

    /** All that follows the key, without quotes around it. */
    public String value() {
      return unquoted(text.substring(text.indexOf('=') + 1));
    }

    /** The value of a setting, which a remark may follow. */
    public String setting() {
      return unquoted(REMARK.split(text.substring(text.indexOf('=') + 1), 2)[0]);
    }

    public BadInputException fault(String problem) {
      return new BadInputException(
          "%s, line %d: %s %s.".formatted(file, number, TextLines.quote(text), problem));
    }
  }

  private final Path file;
  private final Map<String, List<Line>> sections = new HashMap<>();

  private final List<String> notes;

  /** The encoding is null if neither the format nor the user names one. */
  public IniFile(Path file, @Nullable Charset encoding) {
    this.file = file;
    List<Line> section = new ArrayList<>();
    long chars = 0;
    try (TextLines lines = TextLines.open(file, encoding)) {
      for (String read = lines.next(); read != null; read = lines.next()) {
        String text = read.strip();
        Matcher heading = SECTION.matcher(text);
        if (heading.matches()) {
          section = sections.computeIfAbsent(bare(heading.group(1)), name -> new ArrayList<>());
        } else if (!text.startsWith(";") && !text.startsWith("#")) {
          section.add(new Line(file, lines.number(), text));
        }
        chars += text.length();
        if (chars > MAX_CHARS || lines.number() > MAX_LINES) {
          throw lines.fault(
              "a header may have " + MAX_LINES + " lines and 32 MB, which is Ictus's limit.");
        }
      }
      notes = lines.notes();
    }
  }

  /** Says so if some bytes were not in the file's encoding. */
  public List<String> notes() {
    return notes;
  }

  public boolean has(String section) {
    return sections.containsKey(bare(section));
  }

  public List<Line> lines(String section) {
    return sections.getOrDefault(bare(section), List.of());
  }

  /** Refuses a key that is given two values. */
  public Optional<Line> find(String section, String key) {
    String wanted = bare(key);
    return lines(section).stream()
        .filter(line -> bare(line.key()).equals(wanted))
        .reduce(
            (first, second) -> {
              if (!first.setting().equals(second.setting())) {
                throw second.fault("contradicts line " + first.number());
              }
              return first;
            });
  }

  public Line require(String section, String key) {
    return find(section, key)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s has no line '%s=' under [%s]. It is damaged, or another kind of file."
                        .formatted(file, key, section)));
  }

  /** A setting in upper case. */
  public String word(String section, String key, String otherwise) {
    return find(section, key)
        .map(Line::setting)
        .filter(value -> !value.isEmpty())
        .orElse(otherwise)
        .toUpperCase(Locale.ROOT);
  }

  /** A count that is 0 unless it is given. */
  public long countOrZero(String section, String key) {
    return find(section, key)
        .filter(line -> !line.setting().isEmpty())
        .map(line -> whole(line, 0, 1L << 48))
        .orElse(0L);
  }

  public static double number(Line line) {
    double value = Decimals.parse(line.setting());
    if (Double.isNaN(value) || value == 0) {
      throw line.fault("must give a number other than 0");
    }
    return value;
  }

  public static long whole(Line line, long min, long max) {
    double value = Decimals.parse(line.setting());
    if (value != Math.rint(value) || value < min || value > max) {
      throw line.fault("must give a whole number from " + min + " to " + max);
    }
    return (long) value;
  }

  private static String bare(String name) {
    return NAME_PADDING.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static String unquoted(String value) {
    String text = value.strip();
    boolean quoted =
        text.length() > 1
            && "\"'".indexOf(text.charAt(0)) >= 0
            && text.endsWith(text.substring(0, 1));
    return quoted ? text.substring(1, text.length() - 1) : text;
  }
}
