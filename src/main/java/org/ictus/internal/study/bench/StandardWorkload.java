package org.ictus.internal.study.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.synthetic.LoopedNoise;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;

/**
 * The benchmark's model: a 0.5-40 Hz band-pass, a hop of 0.5 s, and for each channel 20 MSLD
 * dimensions, Hjorth's descriptors and a Gaussian SVM of 300 random support vectors.
 */
public final class StandardWorkload {
  static final int HOP_SAMPLES = 128;

  private static final int SUPPORT_VECTORS = 300;
  private static final List<String> FEATURES = FeatureSet.parse("msld.variance,hjorth").names();

  private StandardWorkload() {}

  /** Support vectors and weights are random: the cost is real, and the decisions mean nothing. */
  public static BinarySvm svm() {
    var random = new Random(1);
    double[][] vectors = new double[SUPPORT_VECTORS][];
    Arrays.setAll(vectors, i -> random.doubles(FEATURES.size(), 0, 2).toArray());
    double[] weights = random.doubles(SUPPORT_VECTORS, -0.5, 0.5).toArray();
    return new BinarySvm(Kernel.gaussian(Math.sqrt(FEATURES.size())), vectors, weights, 0);
  }

  /** The workload with a window of this length, which is 4 s in the standard. */
  public static Model model(double windowSeconds) {
    double unreachable = SUPPORT_VECTORS;
    return Model.perChannel(
        "standard-workload",
        new Conditioning(
            LoopedNoise.RATE_HZ,
            Montage.AS_RECORDED,
            new Band(0.5, 40, 4),
            (int) Math.round(windowSeconds * LoopedNoise.RATE_HZ),
            HOP_SAMPLES),
        FEATURES,
        svm(),
        new AlarmRule(new AlarmRule.Thresholds(unreachable, unreachable, unreachable), 5, 0, 5));
  }
}
