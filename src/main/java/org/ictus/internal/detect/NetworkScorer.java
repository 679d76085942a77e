package org.ictus.internal.detect;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.network.Network;
import org.ictus.internal.network.NetworkFailure;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Hop;

/**
 * Scores each window with an imported network, which is run only if all of its channels are usable.
 */
final class NetworkScorer implements WindowScorer {
  /** Two bridged electrodes are each sound, yet no second of their difference has this range. */
  private static final double FLAT_MICROVOLTS = 0.05;

  /**
   * After it has been stopped, a network is left alone for this much signal, so that the backlog
   * clears.
   */
  private static final double REST_SECONDS = 60;

  private final Conditioner conditioner;
  private final Network.Runner runner;
  private final int samplesASecond;
  private final float[][] windows;
  private final FloatBuffer input;
  private final double[] answers;
  private long answered;
  private double restUntilSeconds;
  private String lastFailure = "";
  private String whyBlind = "";

  NetworkScorer(Network network, Conditioning shape, Conditioner conditioner) {
    int channels = conditioner.derivations().size();
    this.conditioner = conditioner;
    runner = network.open(channels, shape.windowSamples());
    samplesASecond = Math.min(shape.windowSamples(), (int) Math.ceil(shape.rateHz()));
    windows = new float[channels][shape.windowSamples()];
    input = Network.newWindow(channels, shape.windowSamples());
    answers = new double[network.smoothedWindows()];
  }

  @Override
  public void hop() {
    Hop hop = conditioner.hop();
    for (int channel = 0; channel < windows.length; channel++) {
      int kept = windows[channel].length - hop.samples();
      System.arraycopy(windows[channel], hop.samples(), windows[channel], 0, kept);
      hop.copyNewest(channel, windows[channel], kept, hop.samples());
    }
  }

  @Override
  public double score(double[][] rows, boolean[] usable, double[] historySeconds) {
    boolean whole = true;
    for (int channel = 0; channel < windows.length; channel++) {
      usable[channel] = usable[channel] && !hasFlatSecond(windows[channel]);
      whole &= usable[channel];
    }
    if (!whole) {
      List<String> labels =
          IntStream.range(0, usable.length)
              .filter(channel -> !usable[channel])
              .mapToObj(channel -> conditioner.derivations().get(channel).label())
              .toList();
      return blind(
          "The network needs every one of its channels, and cannot use "
              + EegChannels.list(labels)
              + ".");
    }
    if (conditioner.seconds() < restUntilSeconds) {
      return blind(lastFailure);
    }
    for (int channel = 0; channel < windows.length; channel++) {
      input.put(channel * windows[channel].length, windows[channel]);
    }
    try {
      double answer = runner.score(input);
      return Double.isFinite(answer)
          ? smoothed(answer)
          : blind("The network gave " + answer + " in place of a score.");
    } catch (NetworkFailure failure) {
      restUntilSeconds = failure.wasTooSlow() ? conditioner.seconds() + REST_SECONDS : 0;
      lastFailure = String.valueOf(failure.getMessage());
      return blind(lastFailure);
    }
  }

  @Override
  public void interrupt() {
    answered = 0;
  }

  @Override
  public double channelScore(int channel) {
    return Double.NaN;
  }

  @Override
  public IntStream above(double threshold) {
    return IntStream.empty();
  }

  @Override
  public String whyBlind() {
    return whyBlind;
  }

  private double blind(String why) {
    whyBlind = why;
    interrupt();
    return Double.NaN;
  }

  private double smoothed(double answer) {
    whyBlind = "";
    answers[(int) (answered++ % answers.length)] = answer;
    int count = (int) Math.min(answered, answers.length);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += answers[i];
    }
    return sum / count;
  }

  private boolean hasFlatSecond(float[] window) {
    int start = 0;
    for (int i = 1; i < window.length; i++) {
      if (Math.abs(window[i] - window[start]) > FLAT_MICROVOLTS) {
        start = i;
      }
      if (i - start + 1 >= samplesASecond) {
        return true;
      }
    }
    return false;
  }
}
