package org.ictus.internal.device;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** The keys and values of a flat YAML file, each with its line for error messages. */
final class ProfileEntries {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private record Entry(int line, List<String> values) {}

  private final String file;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private ProfileEntries(String file) {
    this.file = file;
  }

  static ProfileEntries read(String file, String yaml) {
    var result = new ProfileEntries(file);
    // Text copied from a web page brings no-break spaces with it.
    try (JsonParser parser = new YAMLFactory().createParser(yaml.replace('\u00a0', ' '))) {
      result.readMapping(parser);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw result.fault(
          line,
          "this is not valid YAML. Write one 'key: value' a line, with spaces and no tabs, lists"
              + " as [a, b], and quotes around text that holds a colon.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return result;
  }

  private void readMapping(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw fault(1, "a profile is lines of 'key: value'. Copy one from device-profiles/.");
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      int line = parser.currentTokenLocation().getLineNr();
      var values = new ArrayList<String>();
      if (parser.nextToken() == JsonToken.START_ARRAY) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          values.add(scalar(parser, key, line));
        }
      } else {
        values.add(scalar(parser, key, line));
      }
      if (entries.put(key, new Entry(line, values)) != null) {
        throw fault(line, "'" + key + "' is given twice. Keep one.");
      }
    }
    if (parser.nextToken() != null && parser.currentToken().isStructStart()) {
      throw fault(parser.currentTokenLocation().getLineNr(), "a file holds one profile only.");
    }
  }

  private String scalar(JsonParser parser, String key, int line) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null || !token.isScalarValue()) {
      throw fault(line, "'" + key + "' takes a value or a list of values, not a nested block.");
    }
    return token == JsonToken.VALUE_NULL ? "" : parser.getText().strip();
  }

  Set<String> keys() {
    return entries.keySet();
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  List<String> list(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return List.of();
    }
    // "a, b" without brackets is one YAML string, but can only mean a list.
    List<String> values =
        entry.values().stream()
            .flatMap(value -> Arrays.stream(value.split(",", -1)))
            .map(String::strip)
            .toList();
    if (values.contains("")) {
      throw fault(key, "has an empty value. Fill it in or remove it.");
    }
    return values;
  }

  @Nullable String text(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    if (entry.values().size() != 1 || entry.values().get(0).isEmpty()) {
      throw fault(key, "takes one value.");
    }
    return entry.values().get(0);
  }

  /** Free text, which may be empty. */
  String remark(String key) {
    Entry entry = entries.get(key);
    return entry == null ? "" : String.join(", ", entry.values());
  }

  @Nullable Double number(String key) {
    String text = text(key);
    return text == null ? null : number(key, text);
  }

  double number(String key, String text) {
    if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw fault(key, "must be a plain number with a decimal point, not '" + text + "'.");
    }
    return Double.parseDouble(text);
  }

  @Nullable Integer wholeNumber(String key) {
    Double value = number(key);
    if (value == null) {
      return null;
    }
    if (value < 1 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw fault(key, "must be a whole number above 0, not '" + text(key) + "'.");
    }
    return value.intValue();
  }

  BadInputException fault(String key, String complaint) {
    Entry entry = entries.get(key);
    return fault(entry == null ? 1 : entry.line(), "'" + key + "' " + complaint);
  }

  private BadInputException fault(int line, String complaint) {
    return new BadInputException(file + ", line " + line + ": " + complaint);
  }
}
