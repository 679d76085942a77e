package org.ictus.internal.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;

/** A model whose verdicts are known in advance, and signals to go with it. */
public final class Loudness {
  private Loudness() {}

  /**
   * Scores log(variance / 100² µV²) in windows of 2 s, a second apart; two above 0 raise an alarm.
   */
  public static Path writeModel(Path file) {
    var svm =
        new BinarySvm(
            new Kernel(Kernel.Type.LINEAR, 1, 0),
            new double[][] {{1}},
            new double[] {1},
            -Math.log(100 * 100));
    ModelFile.write(
        Model.perChannel(
            "loudness",
            new Conditioning(128, Montage.BIPOLAR, new Band(0.5, 40, 2), 256, 128),
            List.of("hjorth.activity"),
            svm,
            new AlarmRule(new AlarmRule.Thresholds(5, 0, -1), 2, 0, 2)),
        file);
    return file;
  }

  /** Alpha, and between two times a 3 Hz rhythm of 400 µV too, out of step between channels. */
  public static DoubleUnaryOperator burst(int channel, double fromSeconds, double toSeconds) {
    return time ->
        EdfBuilder.alpha(channel).applyAsDouble(time)
            + (time >= fromSeconds && time < toSeconds
                ? 400 * Math.sin(2 * Math.PI * 3 * time + Math.PI * channel)
                : 0);
  }
}
