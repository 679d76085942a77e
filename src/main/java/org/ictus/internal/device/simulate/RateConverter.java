package org.ictus.internal.device.simulate;

import java.util.Arrays;
import org.ictus.internal.device.live.Outage;

/**
 * Brings a recording to a board's rate by windowed-sinc interpolation. Unlike the detector's
 * resampler it may look ahead, so every event keeps its time.
 */
final class RateConverter implements SampleStream {
  private static final int LOBES = 8;
  private static final double SAME_RATE = 1e-6;

  private final double inputsPerOutput;
  private final double stretch;
  private final int reach;
  private final double[][] recent;
  private final double[] result;
  private final SampleStream out;
  private long runStart;
  private long nextInput;
  private long nextOutput;

  RateConverter(double inputsPerOutput, int channels, SampleStream out) {
    this.inputsPerOutput = Math.abs(inputsPerOutput - 1) < SAME_RATE ? 1 : inputsPerOutput;
    this.out = out;
    stretch = Math.max(1, inputsPerOutput);
    reach = (int) Math.ceil(LOBES * stretch);
    recent = new double[2 * reach + 2][channels];
    result = new double[channels];
  }

  @Override
  public void accept(long number, double[] microvolts) throws InterruptedException, Outage {
    if (inputsPerOutput == 1) {
      nextOutput = number + 1;
      out.accept(number, microvolts);
      return;
    }
    if (number != nextInput) {
      finish();
      runStart = number;
      nextOutput = (long) Math.ceil(number / inputsPerOutput);
    }
    System.arraycopy(microvolts, 0, recent[(int) (number % recent.length)], 0, result.length);
    nextInput = number + 1;
    emitBefore(nextInput - reach);
  }

  /** Sends what is left of the present run, and returns the next output's number. */
  long finish() throws InterruptedException, Outage {
    emitBefore(nextInput);
    return nextOutput;
  }

  private void emitBefore(long input) throws InterruptedException, Outage {
    for (; nextOutput * inputsPerOutput < (double) input; nextOutput++) {
      interpolate(nextOutput * inputsPerOutput);
      out.accept(nextOutput, result);
    }
  }

  private void interpolate(double position) {
    Arrays.fill(result, 0);
    double total = 0;
    for (long n = (long) position - reach + 1; n <= (long) position + reach; n++) {
      double x = (n - position) / stretch;
      double weight = Math.abs(x) < LOBES ? sinc(x) * sinc(x / LOBES) : 0;
      double[] sample =
          recent[(int) (Math.max(runStart, Math.min(nextInput - 1, n)) % recent.length)];
      total += weight;
      for (int i = 0; i < result.length; i++) {
        result[i] += weight * sample[i];
      }
    }
    for (int i = 0; i < result.length; i++) {
      result[i] /= total;
    }
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }
}
