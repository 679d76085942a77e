package org.ictus.internal.signal;

/**
 * Asks whether a channel's newest second holds any EEG. It takes away what cannot be EEG, such as
 * hum, an exact repeat or a copy of another channel, and looks at what is left: EEG leaves at least
 * a microvolt, and is not white. So EEG passes however large the hum or the rhythm on top of it.
 * For one thread.
 */
final class Examiner {
  private static final double FAINT_MICROVOLTS = 1;
  private static final double BORDERLINE_MICROVOLTS = 1.5;

  /** Hum is named as the cause when it is this many times the size of all else. */
  private static final double HUM_RATIO = 3;

  /** A repeat or a copy accounts for the signal if no more than this share of its RMS is left. */
  private static final double MAX_SHARE_LEFT = 0.3;

  /** A generator's own noise, within the bands of EEG. A seizure's jitter leaves far more. */
  private static final double MAX_NOISE_LEFT_MICROVOLTS = 6;

  /** For a second or two, muscle is as white as noise. */
  private static final int MIN_NOISE_SECONDS = 4;

  /** Noise fails its tests now and then by chance, but never by this factor. */
  private static final double NEAR_MISS = 2;

  private static final double LOUD_NOISE_MICROVOLTS = 25;

  /** A glance finds periods of up to a second, which are those that could pass for a seizure. */
  private static final double GLANCE_SECONDS = 2.25;

  private final Lookback lookback;
  private final int second;
  private final Spectrum spectrum;
  private final Periodicity periodicity;
  private final double[] values;
  private final double[] other;
  private final double[] remainder;

  Examiner(Lookback lookback) {
    this.lookback = lookback;
    second = lookback.secondSamples();
    spectrum = new Spectrum(lookback.rateHz(), second);
    periodicity = new Periodicity(lookback.rateHz(), second);
    values = new double[lookback.capacity()];
    other = new double[second];
    remainder = new double[second];
  }

  boolean isReady() {
    return lookback.size() >= second;
  }

  /** Examines a channel by itself; if {@code thorough}, against all that is kept of its past. */
  Finding examine(int channel, boolean thorough) {
    int count = lookback.size();
    count = thorough ? count : Math.min(count, (int) (GLANCE_SECONDS * second));
    lookback.copy(channel, count, values);
    spectrum.measure(values);
    double size = spectrum.eegMicrovolts();
    double above = spectrum.aboveMicrovolts();
    boolean humming = above > HUM_RATIO * Math.max(size, FAINT_MICROVOLTS);
    if (size < FAINT_MICROVOLTS) {
      return humming ? Finding.HUM : Finding.FAINT;
    }
    boolean white = spectrum.unevennessInBand() < NEAR_MISS;
    if (periodicity.subtract(values, count, remainder)
        && leavesNoEeg(humming ? above : size, /* noiseGain= */ Math.sqrt(2))) {
      return humming ? Finding.HUM : Finding.PERIODIC;
    }
    if (white) {
      return examineAsNoise(channel, humming);
    }
    return size < BORDERLINE_MICROVOLTS ? Finding.UNSURE : Finding.EEG;
  }

  private Finding examineAsNoise(int channel, boolean humming) {
    int seconds = lookback.size() / second;
    if (seconds < MIN_NOISE_SECONDS) {
      return Finding.UNSURE;
    }
    lookback.copy(channel, seconds * second, values);
    spectrum.measure(values);
    for (int more = 1; more < seconds; more++) {
      spectrum.addNextSecond(values);
    }
    double unlikeNoise =
        Math.max(spectrum.unevennessInBand(), Math.pow(spectrum.unsteadiness(), 2));
    if (unlikeNoise >= 1) {
      return unlikeNoise < NEAR_MISS ? Finding.UNSURE : Finding.EEG;
    }
    if (humming) {
      return Finding.HUM;
    }
    boolean loud = spectrum.eegMicrovolts() > LOUD_NOISE_MICROVOLTS;
    return loud && spectrum.unevenness() < 1 ? Finding.LOUD_NOISE : Finding.NOISE;
  }

  /** Whether a channel is another again, at any gain, sign and offset. */
  boolean isCopy(int channel, int of) {
    lookback.copy(channel, second, values);
    lookback.copy(of, second, other);
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    double sumYy = 0;
    for (int i = 0; i < second; i++) {
      double x = other[i] - other[0];
      double y = values[i] - values[0];
      sumX += x;
      sumY += y;
      sumXx += x * x;
      sumXy += x * y;
      sumYy += y * y;
    }
    double covariance = sumXy - sumX * sumY / second;
    double gain = covariance / (sumXx - sumX * sumX / second);
    double shareExplained = gain * covariance / (sumYy - sumY * sumY / second);
    if (!(shareExplained > 1 - MAX_SHARE_LEFT * MAX_SHARE_LEFT)) {
      return false;
    }
    for (int i = 0; i < second; i++) {
      remainder[i] = values[i] - gain * other[i];
    }
    spectrum.measure(values);
    return leavesNoEeg(spectrum.eegMicrovolts(), /* noiseGain= */ 1);
  }

  private boolean leavesNoEeg(double wholeMicrovolts, double noiseGain) {
    spectrum.measure(remainder);
    double left = spectrum.eegMicrovolts();
    return left < MAX_SHARE_LEFT * wholeMicrovolts
        && (left < noiseGain * FAINT_MICROVOLTS
            || (left < MAX_NOISE_LEFT_MICROVOLTS && spectrum.unevenness() < 1));
  }
}
