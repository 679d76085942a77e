package org.ictus.internal.archive.clips;

import org.ictus.internal.eeg.StreamLayout;

/**
 * Where one stream's samples lie in the bed's signal time.
 *
 * @param id tells this stream from every other, across restarts too
 */
public record Timeline(String id, StreamLayout layout, double originSeconds) {
  public double seconds(long sample) {
    return originSeconds + sample / layout.rateHz();
  }

  public long sample(double seconds) {
    return Math.round((seconds - originSeconds) * layout.rateHz());
  }
}
