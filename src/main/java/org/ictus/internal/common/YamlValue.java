package org.ictus.internal.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in a YAML file, with its line for messages. Values stay as typed: to YAML, {@code off} is
 * a boolean and bed {@code 010} is the number 8.
 *
 * @param name its key, as the user spelt it
 */
public record YamlValue(String file, int line, String name, Node node) {
  private static final int MAX_BYTES = 3 << 20;
  private static final int MAX_ALIASES = 10_000;
  private static final int MAX_MERGES = 100;

  /** A whole file. */
  public static YamlValue read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file.toString(), in);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  public static YamlValue parse(String file, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new BadInputException(file + " is over 3 MB, which is Ictus's limit for YAML.");
    }
    List<YamlValue> documents = documents(file, Text.ofOwnFile(file, bytes));
    if (documents.isEmpty()) {
      throw new BadInputException(file + " is empty.");
    }
    if (documents.size() > 1) {
      throw documents.get(1).fault("a second document begins here. Keep one in each file");
    }
    return new YamlValue(file, 1, "the file", documents.get(0).node);
  }

  private static List<YamlValue> documents(String file, String text) {
    var options = new LoaderOptions();
    options.setMaxAliasesForCollections(MAX_ALIASES);
    try {
      return StreamSupport.stream(
              new Yaml(options).composeAll(new StringReader(text)).spliterator(), false)
          .map(root -> new YamlValue(file, lineOf(root), "", root))
          .filter(root -> !root.isBlank())
          .toList();
    } catch (YAMLException e) {
      // The parser's own message quotes the line, which may hold a webhook's secret.
      int line =
          e instanceof MarkedYAMLException m && m.getProblemMark() != null
              ? m.getProblemMark().getLine() + 1
              : 1;
      throw new BadInputException(
          file
              + ", line "
              + line
              + ": this is not valid YAML. Indent with spaces, not tabs, and put quotes around text that holds ': '.");
    }
  }

  /** A key in the one spelling that lookups use: in lower case, with hyphens. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^--", "");
  }

  public String key() {
    return key(name);
  }

  /** The entries of a mapping, by {@link #key}, in a map that the caller may change. */
  public Map<String, YamlValue> entries() {
    return entries(new HashSet<>());
  }

  private Map<String, YamlValue> entries(Set<Node> merged) {
    var entries = new LinkedHashMap<String, YamlValue>();
    if (isBlank() || !merged.add(node)) {
      return entries;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw fault(name + " must be lines of 'key: value'");
    }
    if (node.isTwoStepsConstruction() || merged.size() > MAX_MERGES) {
      throw fault("this block contains itself, or merges over " + MAX_MERGES + " others");
    }
    var bases = new ArrayList<YamlValue>();
    for (NodeTuple tuple : mapping.getValue()) {
      YamlValue key = child("a key", tuple.getKeyNode());
      var entry = new YamlValue(file, key.line, key.text(), tuple.getValueNode());
      if (key.node.getTag().equals(Tag.MERGE)) {
        bases.addAll(entry.items());
      } else if (entries.put(entry.key(), entry) != null) {
        throw entry.complaint("is given twice");
      }
    }
    bases.forEach(base -> base.entries(merged).forEach(entries::putIfAbsent));
    return entries;
  }

  /** The items of a list; a lone value is a list of one. */
  public List<YamlValue> items() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(item -> child(name, item)).toList()
        : List.of(this);
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw complaint("takes one value here, not a list or a nested block");
    }
    if (isBlank()) {
      throw complaint("takes one value, and has none");
    }
    return scalar.getValue().strip();
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isBlank() {
    return node.getTag().equals(Tag.NULL);
  }

  /**
   * This mapping as a record, by the rules of {@link YamlBinding}.
   *
   * @param what the kind of thing, for messages: "a profile"
   */
  public <R extends Record> R as(Class<R> type, String what) {
    return YamlBinding.bind(this, type, what);
  }

  /** A refusal that names this value's line. The sentence needs no full stop. */
  public BadInputException fault(String sentence) {
    return new BadInputException(file + ", line " + line + ": " + sentence + ".");
  }

  /** A refusal of one of this mapping's keys, on the key's line if it is there. */
  public BadInputException fault(String key, String predicate) {
    return entries()
        .getOrDefault(key(key), new YamlValue(file, line, key, node))
        .complaint(predicate);
  }

  BadInputException complaint(String predicate) {
    return fault("'" + name + "' " + predicate);
  }

  private YamlValue child(String childName, Node value) {
    return new YamlValue(file, lineOf(value), childName, value);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
