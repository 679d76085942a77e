package org.ictus.internal.cli;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.TextLines;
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
 * A value in a ward file, with its line. Values stay as typed: to YAML, {@code off} is a boolean
 * and bed {@code 010} is the number 8.
 */
record WardEntry(Path file, int line, String key, Node node) {
  private static final int MAX_BYTES = 3 << 20;
  private static final int MAX_ALIASES = 10_000;

  /** The whole file. */
  static WardEntry read(Path file) {
    var options = new LoaderOptions();
    options.setMergeOnCompose(true);
    options.setMaxAliasesForCollections(MAX_ALIASES);
    try {
      Node root = new Yaml(options).compose(new StringReader(contents(file)));
      if (root == null) {
        throw new BadInputException(file + " is empty. A ward file lists its 'beds:'.");
      }
      return new WardEntry(file, 1, "the file", root);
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

  private static String contents(Path file) {
    var text = new StringBuilder();
    try (TextLines lines = TextLines.open(file)) {
      long written = 1;
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append("\n".repeat((int) (lines.number() - written))).append(line);
        written = lines.number();
        if (text.length() > MAX_BYTES) {
          throw new BadInputException(file + " is too large to be a ward file.");
        }
      }
    }
    return text.toString();
  }

  /** The entries of a mapping, by key in lower case with hyphens. */
  Map<String, WardEntry> entries() {
    var entries = new LinkedHashMap<String, WardEntry>();
    if (isBlank()) {
      return entries;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw fault(key + " must be lines of 'key: value'");
    }
    for (NodeTuple tuple : mapping.getValue()) {
      WardEntry name = child("a key", tuple.getKeyNode());
      String word = name.text().toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^--", "");
      if (entries.put(word, new WardEntry(file, name.line(), word, tuple.getValueNode())) != null) {
        throw name.fault("'" + word + "' is given twice");
      }
    }
    return entries;
  }

  /** The items of a list; a lone value is a list of one. */
  List<WardEntry> items() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(item -> child(key, item)).toList();
    }
    return List.of(this);
  }

  String text() {
    if (!(node instanceof ScalarNode scalar) || isBlank()) {
      throw fault("'" + key + "' needs a value");
    }
    return scalar.getValue().strip();
  }

  boolean isBlank() {
    return node.getTag().equals(Tag.NULL);
  }

  BadInputException fault(String complaint) {
    return new BadInputException(file + ", line " + line + ": " + complaint + ".");
  }

  private WardEntry child(String name, Node value) {
    return new WardEntry(file, value.getStartMark().getLine() + 1, name, value);
  }
}
