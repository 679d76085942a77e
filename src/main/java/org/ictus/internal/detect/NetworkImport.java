package org.ictus.internal.detect;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.network.Network;
import org.ictus.internal.network.NetworkFailure;
import org.ictus.internal.signal.Conditioning;

/** Makes a model of an ONNX network. */
public final class NetworkImport {
  private static final double QUIET_SECONDS_TO_END = 10;
  private static final double TRIAL_MICROVOLTS = 20;

  private NetworkImport() {}

  /**
   * One window above the threshold rings, at every sensitivity: nothing is known of the scores but
   * that.
   */
  public static Model of(
      String name, Network network, Conditioning conditioning, double threshold, double possible) {
    int endWindows = (int) Math.ceil(QUIET_SECONDS_TO_END / conditioning.hopSeconds());
    var alarm =
        new AlarmRule(
            new AlarmRule.Thresholds(threshold, threshold, threshold),
            1,
            0,
            endWindows,
            2 * endWindows,
            possible);
    return new Model(
        name,
        new FrontEnd(conditioning, List.of(), List.of()),
        null,
        Pooling.HIGHEST,
        alarm,
        Provenance.NONE,
        network);
  }

  /** Loads a model's network, if it has one, so that it is refused now and not while monitoring. */
  public static void load(Model model, String origin) {
    try {
      if (model.network() != null) {
        runner(model);
      }
    } catch (BadInputException e) {
      throw new BadInputException("Cannot use the network in " + origin + ". " + e.getMessage(), e);
    }
  }

  /** The network's answer for a window of seeded noise. */
  public static double tryOnNoise(Model model) throws NetworkFailure {
    FloatBuffer noise = Network.newWindow(channels(model), model.conditioning().windowSamples());
    var random = new Random(0);
    for (int i = 0; i < noise.capacity(); i++) {
      noise.put(i, (float) (TRIAL_MICROVOLTS * random.nextGaussian()));
    }
    return runner(model).score(noise);
  }

  private static Network.Runner runner(Model model) {
    return Objects.requireNonNull(model.network())
        .open(channels(model), model.conditioning().windowSamples());
  }

  private static int channels(Model model) {
    return Objects.requireNonNull(model.conditioning().channels()).size();
  }
}
