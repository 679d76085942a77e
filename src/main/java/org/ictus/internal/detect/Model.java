package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.List;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Standardiser;

/** A whole pipeline, from raw samples to alarms. Immutable, and shared between beds. */
public record Model(
    String name,
    Conditioning conditioning,
    List<String> features,
    Standardiser scaling,
    BinarySvm svm,
    AlarmRule alarm) {

  /** A model that scores each channel alone, on unscaled features: the benchmark's workload. */
  public static Model perChannel(
      String name,
      Conditioning conditioning,
      List<String> features,
      BinarySvm svm,
      AlarmRule alarm) {
    double[] ones = new double[features.size()];
    Arrays.fill(ones, 1);
    return new Model(
        name, conditioning, features, new Standardiser(new double[ones.length], ones), svm, alarm);
  }
}
