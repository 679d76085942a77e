package org.ictus.internal.detect;

import java.util.List;
import java.util.Map;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Json;
import org.ictus.internal.signal.Conditioning;

/**
 * What a detector has learned of a patient's ordinary EEG, for the next one to start from.
 *
 * @param conditioning a hash of it: levels that were measured under another mean nothing
 */
public record Baselines(String conditioning, List<OfChannel> channels) {
  /**
   * One analysed channel's baseline.
   *
   * @param seconds how much EEG it rests on
   * @param levels by the name of the feature
   */
  public record OfChannel(String label, double seconds, Map<String, Double> levels) {}

  static String hash(Conditioning conditioning) {
    return Digests.sha256(Json.line(conditioning));
  }
}
