package org.ictus.internal.dataset.labels;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Text;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.io.BidsFiles;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelHeader;

/**
 * What the codes in an events table stand for, by the {@code Levels} of its BIDS {@code
 * events.json}.
 */
final class EventCodes {
  private static final int MAX_BYTES = 3 << 20;

  private final Map<String, JsonNode> levelsByColumn = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  EventCodes(Path table, InputOverrides overrides) {
    BidsFiles.inherited(table, "events.json").ifPresent(file -> read(file, overrides));
  }

  /** Empty if the code is not explained. */
  String meaning(String column, String code) {
    JsonNode level = levelsByColumn.getOrDefault(column, MissingNode.getInstance()).path(code);
    return level.isObject() ? level.path("Description").asText() : level.asText();
  }

  List<String> notes() {
    return notes;
  }

  private void read(Path file, InputOverrides overrides) {
    try {
      String json =
          Text.of(InputFiles.head(file, MAX_BYTES), overrides.encodingOr(StandardCharsets.UTF_8));
      Json.MAPPER
          .readTree(Text.visible(json))
          .properties()
          .forEach(
              column ->
                  levelsByColumn.put(
                      LabelHeader.plain(column.getKey()), column.getValue().path("Levels")));
    } catch (IOException notJson) {
      notes.add(
          file
              + " is not valid JSON of at most 3 MB, so the codes that it explains are not known.");
    }
  }
}
