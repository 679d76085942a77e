package org.ictus.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.eeg.LabelledEvent;

/** The share of the last hour of signal time that was spent in seizure. Not thread-safe. */
final class Burden {
  private static final double HOUR_SECONDS = 3600;

  private final List<LabelledEvent> seizures = new ArrayList<>();

  /** Adds a seizure that has ended. They come in order, and do not overlap. */
  void add(LabelledEvent seizure) {
    seizures.removeIf(old -> old.endSeconds() < seizure.endSeconds() - HOUR_SECONDS);
    seizures.add(seizure);
  }

  /** The share now, given how long a seizure has been going on: 0 if none is. */
  double share(double nowSeconds, double ongoingSeconds) {
    double total = ongoingSeconds;
    for (int i = 0; i < seizures.size(); i++) {
      LabelledEvent seizure = seizures.get(i);
      total +=
          Math.max(
              0,
              seizure.endSeconds() - Math.max(seizure.onsetSeconds(), nowSeconds - HOUR_SECONDS));
    }
    return Math.min(1, total / HOUR_SECONDS);
  }

  void clear() {
    seizures.clear();
  }
}
