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

  /** Examines a channel by itself, against all that is kept of its past. */
  Finding examine(int channel) {
    return examine(channel, lookback.size());
  }

  /** Whether a glance shows a channel to be nothing but a wave within the bands of EEG. */
  boolean isWave(int channel) {
    return examine(channel, Math.min(lookback.size(), (int) (GLANCE_SECONDS * second)))
        == Finding.PERIODIC;
  }

  private Finding examine(int channel, int count) {
    lookback.copy(channel, count, values);
    spectrum.measure(values);
    double size = spectrum.eegMicrovolts();
    double above = spectrum.aboveMicrovolts();
    boolean humming = above > HUM_RATIO * Math.max(size, FAINT_MICROVOLTS);
    if (size < FAINT_MICROVOLTS) {
      return examineAsFaint(count, humming);
    }
    boolean white = spectrum.unevennessInBand() < NEAR_MISS;
    if (periodicity.subtract(values, count, remainder)
        && leavesNoEeg(humming ? above : size, periodicity.microvolts(), Math.sqrt(2))) {
      boolean seenAtAGlance = periodicity.lag() < (GLANCE_SECONDS - 1) * second;
      Finding repeat = seenAtAGlance ? Finding.PERIODIC : Finding.LOOP;
      return humming ? Finding.HUM : repeat;
    }
    if (white) {
      return examineAsNoise(count / second, humming);
    }
    if (Steps.level(values, second)) {
      spectrum.measure(values);
      size = spectrum.eegMicrovolts();
    }
    return size < BORDERLINE_MICROVOLTS ? Finding.UNSURE : Finding.EEG;
  }

  /** A burst may be short, so all the time since the last round is searched for one. */
  private Finding examineAsFaint(int count, boolean humming) {
    int searched = Math.min(count, (int) ((Plausibility.ROUND_SECONDS + 0.5) * second));
    Steps.level(values, searched);
    for (int from = second / 2; from + second <= searched; from += second / 2) {
      spectrum.add(values, from);
    }
    if (spectrum.eegMicrovolts() < FAINT_MICROVOLTS) {
      return humming ? Finding.HUM : Finding.FAINT;
    }
    return spectrum.eegMicrovolts() < BORDERLINE_MICROVOLTS ? Finding.UNSURE : Finding.EEG;
  }

  private Finding examineAsNoise(int seconds, boolean humming) {
    if (seconds < MIN_NOISE_SECONDS) {
      return Finding.UNSURE;
    }
    double unlikeNoise = unlikeNoise(seconds);
    if (unlikeNoise >= 1) {
      return unlikeNoise < NEAR_MISS ? Finding.UNSURE : Finding.EEG;
    }
    if (humming) {
      return Finding.HUM;
    }
    boolean loud = spectrum.eegMicrovolts() > LOUD_NOISE_MICROVOLTS;
    return loud && spectrum.unevenness() < 1 ? Finding.LOUD_NOISE : Finding.NOISE;
  }

  /** Measures so many seconds of the values. White noise stays under 1. */
  private double unlikeNoise(int seconds) {
    spectrum.measure(values);
    for (int more = 1; more < seconds && spectrum.changeOfSize() < NEAR_MISS; more++) {
      spectrum.add(values, more * second);
    }
    // Skin drifts. A test signal steps too, but then its noise is white to the top of the spectrum.
    double drifting = Math.min(spectrum.changeOfLevel(), spectrum.unevenness());
    return Math.max(spectrum.unevennessInBand(), Math.max(spectrum.changeOfSize(), drifting));
  }

  /** Whether a channel's last few seconds are loud white noise, or nearly pass for it. */
  boolean isLoudNoise(int channel, double seconds) {
    int whole = Math.min((int) seconds, lookback.size() / second);
    lookback.copy(channel, whole * second, values);
    return whole > 2
        && unlikeNoise(whole) < NEAR_MISS
        && spectrum.unevenness() < NEAR_MISS
        && spectrum.eegMicrovolts() > LOUD_NOISE_MICROVOLTS;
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
    return leavesNoEeg(spectrum.eegMicrovolts(), spectrum.eegMicrovolts(), /* noiseGain= */ 1);
  }

  /**
   * Whether the remainder is faint beside the signal, or is a little white noise.
   *
   * @param swingMicrovolts the signal's size with its slow part, which has no share in the bands
   * @param noiseGain how much the subtraction has enlarged any noise
   */
  private boolean leavesNoEeg(double sizeMicrovolts, double swingMicrovolts, double noiseGain) {
    spectrum.measure(remainder);
    double left = spectrum.eegMicrovolts();
    return left < Math.min(noiseGain * FAINT_MICROVOLTS, MAX_SHARE_LEFT * sizeMicrovolts)
        || (left < Math.min(MAX_NOISE_LEFT_MICROVOLTS, MAX_SHARE_LEFT * swingMicrovolts)
            && spectrum.unevenness() < 1);
  }
}
