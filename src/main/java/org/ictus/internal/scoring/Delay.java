package org.ictus.internal.scoring;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;

/**
 * How long after its onset a seizure was found.
 *
 * @param file the reference that labels the seizure
 * @param delayS to the onset of the first detection that finds it; below 0 if that began sooner
 * @param alarmDelayS to when Ictus would have rung for that detection; NaN for another detector's
 */
public record Delay(String file, double onsetS, double delayS, double alarmDelayS) {
  private static final double SAME_ONSET_SECONDS = 0.01;
  private static final int MAX_SCAN_BYTES = 32 << 20;

  /**
   * Of each seizure that a detection touches, within SzCORE's tolerance. Both lists are in order,
   * without overlaps.
   */
  static List<Delay> of(
      Path reference, List<LabelledEvent> seizures, Path output, List<LabelledEvent> detections) {
    NavigableMap<Double, Double> raised = alarmsByOnset(output);
    var delays = new ArrayList<Delay>();

    int next = 0;
    for (LabelledEvent seizure : joined(seizures)) {
      double onset = seizure.onsetSeconds();
      while (next < detections.size()
          && detections.get(next).endSeconds() <= onset - SzCore.TOLERANCE_BEFORE_SECONDS) {
        next++;
      }
      if (next < detections.size()
          && detections.get(next).onsetSeconds()
              < seizure.endSeconds() + SzCore.TOLERANCE_AFTER_SECONDS) {
        double found = detections.get(next).onsetSeconds();
        double rang =
            raised.subMap(found - SAME_ONSET_SECONDS, found + SAME_ONSET_SECONDS).values().stream()
                .findFirst()
                .orElse(Double.NaN);
        delays.add(
            new Delay(
                reference.toString(),
                onset,
                Numbers.millis(found - onset),
                Numbers.millis(rang - onset)));
      }
    }
    return delays;
  }

  /** As SzCORE joins them, so that a cluster has one onset. */
  private static List<LabelledEvent> joined(List<LabelledEvent> seizures) {
    var joined = new ArrayList<LabelledEvent>();
    for (LabelledEvent seizure : seizures) {
      boolean goesOn =
          !joined.isEmpty()
              && seizure.onsetSeconds() - joined.get(joined.size() - 1).endSeconds()
                  < SzCore.MERGE_BELOW_SECONDS;
      double onset =
          goesOn ? joined.remove(joined.size() - 1).onsetSeconds() : seizure.onsetSeconds();
      joined.add(LabelledEvent.seizure(onset, seizure.endSeconds() - onset));
    }
    return joined;
  }

  /** Ictus dates a detection back from its alarm, and keeps the alarm's time beside it. */
  private static NavigableMap<Double, Double> alarmsByOnset(Path output) {
    var raised = new TreeMap<Double, Double>();
    Path scan = output.resolveSibling(LabelNames.base(output) + "_scan.json");
    try {
      if (Files.isRegularFile(scan)) {
        for (JsonNode detection :
            Json.MAPPER.readTree(InputFiles.head(scan, MAX_SCAN_BYTES)).path("detections")) {
          raised.put(
              detection.path("onset_s").asDouble(),
              detection.path("raised_s").asDouble(Double.NaN));
        }
      }
    } catch (IOException notJson) {
      // The detections can be scored without it.
    }
    return raised;
  }
}
