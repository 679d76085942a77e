package org.ictus.internal.device.serial;

/**
 * Delays channels by half a sample, and changes no frequency's size: a first-order all-pass filter
 * (Thiran's). At 125 Hz its error is 0.4% of a 10 Hz signal, and 3% of one at 20 Hz.
 */
public final class HalfSampleDelay {
  private static final double COEFFICIENT = 1 / 3.0;

  private final double[] lastIn;
  private final double[] lastOut;
  private boolean running;

  public HalfSampleDelay(int channels) {
    lastIn = new double[channels];
    lastOut = new double[channels];
  }

  /** Replaces one sample of each channel, from {@code values[from]} on. */
  public void apply(double[] values, int from) {
    for (int channel = 0; channel < lastIn.length; channel++) {
      double in = values[from + channel];
      boolean follows = running && Double.isFinite(lastOut[channel]);
      lastOut[channel] = follows ? lastIn[channel] + COEFFICIENT * (in - lastOut[channel]) : in;
      lastIn[channel] = in;
      values[from + channel] = lastOut[channel];
    }
    running = true;
  }

  /** The next sample does not follow on from the last. */
  void restart() {
    running = false;
  }
}
