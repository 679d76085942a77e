package org.ictus.internal.pattern;

import java.util.Arrays;
import java.util.List;

/**
 * Finds waves of 0.5 to 3.5 Hz that repeat with no pause, by how like each channel is to itself one
 * wave earlier. It takes the first such likeness, since the later ones are multiples.
 */
final class RhythmicDelta {
  private static final int RATE_HZ = 16;
  private static final int THINNING = PatternStream.RATE_HZ / RATE_HZ;
  private static final float[] LOW_PASS = {
    1 / 16f, 2 / 16f, 3 / 16f, 4 / 16f, 3 / 16f, 2 / 16f, 1 / 16f
  };

  /** Takes away drift, below about 0.4 Hz. */
  private static final float KEPT = 0.85f;

  /** With the wave before it, a span holds about six waves of any of its lengths. */
  private record Span(int seconds, int shortestLag, int longestLag) {}

  private static final List<Span> SPANS =
      List.of(new Span(3, 5, 10), new Span(5, 5, 18), new Span(8, 5, 34));
  private static final int SECONDS = 8;
  private static final int LAGS = 36;

  /** A sine's size from trough to peak, over its root mean square. */
  private static final double PEAK_TO_PEAK = 2 * Math.sqrt(2);

  private static final double LEAST_MICROVOLTS = 12;

  /** A rhythm that is less than pure must be larger. */
  private static final double ROUGH_MICROVOLTS = 20;

  private static final double PURE = 0.75;
  private static final double NEEDED_OF_MANY = 0.54;

  /** A rhythm is faint if it falls short by less than this. */
  private static final double FAINT_WITHIN = 0.1;

  private static final double SIMILAR_WITHIN = 0.35;

  /** Channels show the same rhythm if their frequencies lie within this share. */
  private static final double SAME_WITHIN = 0.2;

  final Sighting sighting = new Sighting(/* periodic= */ false);

  private final Trail[] eeg;
  private final Scalp scalp;

  /** Newest first. */
  private final float[][] slow;

  private final float[] lastSmoothed;

  /** By channel, then second of a ring, then lag. */
  private final float[][][] products;

  private final float[][] wholePowers;
  private final float[][] sums;

  private final double[] likeness = new double[LAGS];
  private final double[] rhythms;
  private final double[] lags;
  private final double[] agreeing;
  private final double[] microvolts;
  private int heldSeconds;
  private int newest;
  private double bestMargin;

  RhythmicDelta(Trail[] eeg, Scalp scalp) {
    this.eeg = eeg;
    this.scalp = scalp;
    int channels = eeg.length;
    slow = new float[channels][SECONDS * RATE_HZ + LAGS];
    lastSmoothed = new float[channels];
    products = new float[channels][SECONDS][LAGS];
    wholePowers = new float[channels][SECONDS];
    sums = new float[channels][LAGS];
    rhythms = new double[channels];
    lags = new double[channels];
    agreeing = new double[channels];
    microvolts = new double[channels];
  }

  /** Follows the channels' newest second. */
  void advance() {
    heldSeconds = Math.min(SECONDS + 1, heldSeconds + 1);
    newest = (newest + 1) % SECONDS;
    for (int channel = 0; channel < eeg.length; channel++) {
      thin(channel);
      correlate(slow[channel], products[channel][newest]);
    }
  }

  /**
   * The newest second's products with what came each lag before. Four sums at once hide their
   * delays.
   */
  private static void correlate(float[] waves, float[] byLag) {
    for (int lag = 0; lag < LAGS; lag += 4) {
      float sum0 = 0;
      float sum1 = 0;
      float sum2 = 0;
      float sum3 = 0;
      for (int i = 0; i < RATE_HZ; i++) {
        sum0 += waves[i] * waves[i + lag];
        sum1 += waves[i] * waves[i + lag + 1];
        sum2 += waves[i] * waves[i + lag + 2];
        sum3 += waves[i] * waves[i + lag + 3];
      }
      byLag[lag] = sum0;
      byLag[lag + 1] = sum1;
      byLag[lag + 2] = sum2;
      byLag[lag + 3] = sum3;
    }
  }

  private void thin(int channel) {
    float[] samples = eeg[channel].samples;
    float[] waves = slow[channel];
    System.arraycopy(waves, 0, waves, RATE_HZ, waves.length - RATE_HZ);
    float squares = 0;
    for (int age = RATE_HZ - 1; age >= 0; age--) {
      int last = samples.length - 1 - age * THINNING;
      float smoothed = 0;
      for (int k = 0; k < LOW_PASS.length; k++) {
        smoothed += LOW_PASS[k] * samples[last - k];
      }
      for (int k = 0; k < THINNING; k++) {
        squares += samples[last - k] * samples[last - k];
      }
      waves[age] =
          scalp.usable[channel] ? smoothed - lastSmoothed[channel] + KEPT * waves[age + 1] : 0;
      lastSmoothed[channel] = smoothed;
    }
    wholePowers[channel][newest] = squares / THINNING;
  }

  void interrupt() {
    sighting.strength = Sighting.Strength.NONE;
    heldSeconds = 0;
    Arrays.fill(lastSmoothed, 0);
    for (float[] waves : slow) {
      Arrays.fill(waves, 0);
    }
  }

  /** Fills the sighting from the span that is most rhythmic. */
  void look() {
    sighting.strength = Sighting.Strength.NONE;
    bestMargin = -FAINT_WITHIN;
    for (float[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    int summed = 0;
    for (int i = 0; i < SPANS.size() && SPANS.get(i).seconds < heldSeconds; i++) {
      Span span = SPANS.get(i);
      for (; summed < span.seconds; summed++) {
        addSecond(ring(summed));
      }
      for (int channel : scalp.beyondEyes) {
        measure(channel, span);
      }
      consider(span);
    }
  }

  private int ring(int ageSeconds) {
    return (newest - ageSeconds + SECONDS) % SECONDS;
  }

  private void addSecond(int second) {
    for (int channel = 0; channel < sums.length; channel++) {
      float[] sum = sums[channel];
      float[] added = products[channel][second];
      for (int lag = 0; lag < LAGS; lag++) {
        sum[lag] += added[lag];
      }
    }
  }

  /**
   * A channel's rhythm is half the rise of its likeness from the trough to the first peak: 1 for a
   * sine.
   */
  private void measure(int channel, Span span) {
    rhythms[channel] = 0;
    float[] sum = sums[channel];
    int samples = span.seconds * RATE_HZ;
    if (!scalp.usable[channel]
        || slowShare(channel, span) < 0.25
        || PEAK_TO_PEAK * Math.sqrt(sum[0] / samples) < LEAST_MICROVOLTS) {
      return;
    }
    float[] waves = slow[channel];
    double earlierSquares = sum[0];
    double trough = 1;
    likeness[0] = 1;
    for (int lag = 1; lag <= span.longestLag + 1; lag++) {
      earlierSquares +=
          waves[samples + lag - 1] * waves[samples + lag - 1] - waves[lag - 1] * waves[lag - 1];
      likeness[lag] = sum[lag] / Math.sqrt(sum[0] * Math.max(1, earlierSquares));
      double peak = likeness[lag - 1];
      if (trough < 0 && peak > 0 && peak > likeness[lag] && peak >= likeness[lag - 2]) {
        if (lag > span.shortestLag && isSteady(channel, span)) {
          double bend = 2 * peak - likeness[lag] - likeness[lag - 2];
          lags[channel] = lag - 1 + (likeness[lag] - likeness[lag - 2]) / (2 * bend);
          rhythms[channel] = (peak - trough) / 2;
        }
        return;
      }
      trough = Math.min(trough, likeness[lag]);
    }
  }

  /** The share of a channel's power that is slow. */
  private double slowShare(int channel, Span span) {
    double whole = 0;
    for (int age = 0; age < span.seconds; age++) {
      whole += wholePowers[channel][ring(age)];
    }
    return Math.min(1, sums[channel][0] / Math.max(1, whole));
  }

  /** One or two large waves, as of a movement, hold nearly all of a span's power. */
  private boolean isSteady(int channel, Span span) {
    int filled = 0;
    for (int age = 0; age < span.seconds; age++) {
      filled += products[channel][ring(age)][0] * span.seconds > 0.3 * sums[channel][0] ? 1 : 0;
    }
    return filled >= 0.7 * span.seconds;
  }

  private void consider(Span span) {
    int leader = scalp.beyondEyes[0];
    for (int channel : scalp.beyondEyes) {
      leader = rhythms[channel] > rhythms[leader] ? channel : leader;
    }
    double lag = lags[leader];
    double rhythm = sharedRhythm(lag);
    if (rhythm < 0.35) {
      return;
    }
    measureField(lag, span);
    double size = Scalp.ranked(microvolts, scalp.beyondEyes, 0);
    if (size < (rhythm < PURE ? ROUGH_MICROVOLTS : LEAST_MICROVOLTS)
        || scalp.isFieldOfTheEyes(microvolts)) {
      return;
    }
    double margin = rhythm - needed(span.seconds * RATE_HZ / lag + 1, slowShare(leader, span));
    if (margin <= bestMargin) {
      return;
    }
    bestMargin = margin;
    sighting.strength = margin >= 0 ? Sighting.Strength.CLEAR : Sighting.Strength.FAINT;
    sighting.hz = RATE_HZ / lag;
    sighting.leftMicrovolts = Scalp.size(microvolts, scalp.left);
    sighting.rightMicrovolts = Scalp.size(microvolts, scalp.right);
    sighting.fromAgeSeconds = span.seconds + rhythm * lag / RATE_HZ;
    sighting.toAgeSeconds = (1 - rhythm) * span.seconds / 2;
  }

  /** The rhythm of the best channels at about this lag, held down by the weakest of them. */
  private double sharedRhythm(double lag) {
    for (int channel : scalp.beyondEyes) {
      agreeing[channel] = Math.abs(lags[channel] - lag) <= SAME_WITHIN * lag ? rhythms[channel] : 0;
    }
    double weakest = Scalp.ranked(agreeing, scalp.beyondEyes, Scalp.FIELD_CHANNELS - 1);
    return Math.min(weakest + 0.05, Scalp.size(agreeing, scalp.beyondEyes));
  }

  /**
   * The two sides seldom keep exact time, so a channel with a similar rhythm is measured at its
   * own.
   */
  private void measureField(double lag, Span span) {
    for (int channel = 0; channel < sums.length; channel++) {
      boolean similar =
          rhythms[channel] > 0.3 && Math.abs(lags[channel] - lag) <= SIMILAR_WITHIN * lag;
      double own = similar ? lags[channel] : lag;
      double swing =
          sums[channel][(int) Math.round(own)] - sums[channel][(int) Math.round(own / 2)];
      double power = scalp.usable[channel] ? Math.max(0, swing / 2 / (span.seconds * RATE_HZ)) : 0;
      microvolts[channel] = PEAK_TO_PEAK * Math.sqrt(power);
    }
  }

  /**
   * How rhythmic is enough. A few waves are alike by chance more often than many are, a waking
   * brain has faster waves besides, and the pulse under an electrode has a narrow field.
   */
  private double needed(double waves, double slowShare) {
    return Math.max(NEEDED_OF_MANY, 0.68 - 0.018 * waves)
        + 0.3 * (0.85 - slowShare)
        + 0.8 * Math.max(0, 0.55 - scalp.breadth(microvolts));
  }
}
