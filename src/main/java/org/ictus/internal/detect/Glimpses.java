package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.features.scalp.Periodogram;
import org.ictus.internal.pattern.DischargeCounter;
import org.ictus.internal.pattern.Discharges;
import org.ictus.internal.pattern.MeanDischarge;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/**
 * Looks at the last seconds of signal for a discharge. Sharp ones are counted. Otherwise it asks
 * where a rhythm stands highest above the spectrum around it. It needs no model. For one thread.
 */
final class Glimpses {

  private static final double KEPT_SECONDS = 10;

  private static final double SEGMENT_SECONDS = 2;
  private static final double SURROUND_HZ = 2;

  /** Noise alone seldom makes a peak this many times its surroundings. */
  private static final double CHANCE_PEAK = 2;

  private static final double SLOWEST_HZ = 2;
  private static final double FASTEST_HZ = 16;
  private static final int HIGHEST_HARMONIC = 5;

  /** A peak at a whole fraction of the highest one's frequency counts from this share of it. */
  private static final double FUNDAMENTAL_SHARE = 0.5;

  /** A rhythm is quite clear once its peak holds this share of the channel's weighted power. */
  private static final double CLEAR_SHARE = 0.2;

  /** Blinks and movement make peaks below this, which count for half. */
  private static final double DOUBTFUL_HZ = 2.75;

  /**
   * Discharges are counted when they are this regular and alike, and their rate lies between the
   * two.
   */
  private static final double COUNTED_REGULARITY = 0.6;

  private static final double COUNTED_LIKENESS = 0.3;
  private static final double SLOWEST_COUNTED_HZ = 1.5;
  private static final double FASTEST_COUNTED_HZ = 5;

  private final Hop hop;
  private final double rateHz;
  private final DischargeCounter counter;
  private final Periodogram ofSegments;
  private final Periodogram ofLongSegments;
  private final Hop[] kept;
  private final int[] usableHops;
  private final int windowHops;
  private int newest;
  private int hops;

  Glimpses(Conditioner conditioner, Conditioning shape, DischargeCounter counter) {
    this.counter = counter;
    hop = conditioner.hop();
    rateHz = shape.rateHz();
    windowHops = shape.windowHops();
    ofSegments = new Periodogram((int) (SEGMENT_SECONDS * rateHz), rateHz, /* taperedShare= */ 1);
    ofLongSegments =
        new Periodogram((int) (2 * SEGMENT_SECONDS * rateHz), rateHz, /* taperedShare= */ 1);
    kept = new Hop[(int) Math.ceil(KEPT_SECONDS / shape.hopSeconds())];
    Arrays.setAll(kept, i -> new Hop(hop.channels(), hop.samples(), 0, hop.simd()));
    usableHops = new int[hop.channels()];
  }

  /** Takes in the samples now in the hop. */
  void advance() {
    newest = (newest + 1) % kept.length;
    hops = Math.min(hops + 1, kept.length);
    for (int g = 0; g < hop.groups().length; g++) {
      System.arraycopy(
          hop.groups()[g],
          hop.simd().index(hop.contextSamples()),
          kept[newest].groups()[g],
          Simd.PADDING,
          hop.samples() * hop.simd().lanes());
    }
  }

  /** Notes which channels could be trusted in the window that ends with the newest hop. */
  void window(boolean[] usable) {
    for (int channel = 0; channel < usable.length; channel++) {
      usableHops[channel] =
          usable[channel] ? Math.min(hops, Math.max(windowHops, usableHops[channel] + 1)) : 0;
    }
  }

  void interrupt() {
    hops = 0;
    Arrays.fill(usableHops, 0);
  }

  /** Allocates. */
  Glimpse look() {
    return Stream.of(counter.on(HeadMap.LEFT), counter.on(HeadMap.RIGHT))
        .filter(Glimpses::areCountable)
        .max(Comparator.comparingDouble(counted -> counted.shape().largestMicrovolts()))
        .map(this::ofCounted)
        .orElseGet(this::ofSpectra);
  }

  private static boolean areCountable(Discharges counted) {
    return counted.regularity() >= COUNTED_REGULARITY
        && counted.shape().likeness() >= COUNTED_LIKENESS
        && counted.shape().fundamental() >= MeanDischarge.LEAST_FUNDAMENTAL
        && counted.perSecond() >= SLOWEST_COUNTED_HZ
        && counted.perSecond() <= FASTEST_COUNTED_HZ;
  }

  private Glimpse ofCounted(Discharges counted) {
    double[] sizes = new double[usableHops.length];
    Arrays.setAll(
        sizes,
        channel -> usableHops[channel] > 0 ? counted.shape().microvolts(channel) : Double.NaN);
    return new Glimpse(sizes, 1, counted.perSecond());
  }

  private Glimpse ofSpectra() {
    double[] strengths = new double[usableHops.length];
    double strongest = 0;
    double share = 0;
    int leader = 0;
    for (int channel = 0; channel < strengths.length; channel++) {
      double[] power = power(channel, ofSegments, SEGMENT_SECONDS, KEPT_SECONDS);
      strengths[channel] = Arrays.stream(rhythms(power, ofSegments)).max().orElse(Double.NaN);
      if (strengths[channel] > strongest) {
        strongest = strengths[channel];
        leader = channel;
        share =
            strongest
                * strongest
                / IntStream.range(ofSegments.bin(SLOWEST_HZ), ofSegments.bin(FASTEST_HZ))
                    .mapToDouble(bin -> power[bin] * bin)
                    .sum();
      }
    }
    double hz = strongest > 0 ? frequencyHz(leader) : Double.NaN;
    return new Glimpse(
        strengths, Math.min(1, share / CLEAR_SHARE) * (hz >= DOUBTFUL_HZ ? 1 : 0.5), hz);
  }

  /**
   * A sharp wave's harmonic may stand higher than the wave, so a strong peak at a whole fraction
   * wins.
   */
  private double frequencyHz(int channel) {
    double[] rhythms =
        rhythms(
            power(channel, ofLongSegments, 2 * SEGMENT_SECONDS, 2 * SEGMENT_SECONDS),
            ofLongSegments);
    int highest =
        IntStream.range(0, rhythms.length).reduce(0, (a, b) -> rhythms[b] > rhythms[a] ? b : a);
    if (highest == 0) {
      return Double.NaN;
    }
    double bin =
        highest
            + (rhythms[highest + 1] - rhythms[highest - 1])
                / (rhythms[highest - 1] + rhythms[highest] + rhythms[highest + 1]);
    int harmonic = HIGHEST_HARMONIC;
    while (harmonic > 1 && !isFundamental(rhythms, bin / harmonic, harmonic)) {
      harmonic--;
    }
    return bin / harmonic * rateHz / (2 * rhythms.length);
  }

  private static boolean isFundamental(double[] rhythms, double bin, int harmonics) {
    double needed = FUNDAMENTAL_SHARE * rhythms[(int) Math.round(bin * harmonics)];
    return IntStream.range(1, harmonics)
        .allMatch(k -> rhythms[(int) Math.round(bin * k)] >= needed);
  }

  /**
   * The mean spectrum of the last seconds. Empty if the channel has not been usable for a segment.
   */
  private double[] power(
      int channel, Periodogram periodogram, double segmentSeconds, double lastSeconds) {
    int segment = (int) (segmentSeconds * rateHz);
    int samples = Math.min(usableHops[channel] * hop.samples(), (int) (lastSeconds * rateHz));
    if (samples < segment) {
      return new double[0];
    }

    double[] power = new double[periodogram.bins()];
    double[] series = new double[segment];
    int segments = 0;
    for (int later = 0; later + segment <= samples; later += Math.max(1, segment / 4), segments++) {
      for (int i = 0; i < segment; i++) {
        series[i] = sample(channel, later + segment - 1 - i);
      }
      double[] ofSegment = periodogram.of(series);
      Arrays.setAll(power, bin -> power[bin] + ofSegment[bin]);
    }
    double share = 1.0 / segments;
    return Arrays.stream(power).map(sum -> sum * share).toArray();
  }

  /**
   * By bin, the amplitude by which the spectrum stands out, weighted against the 1/f fall of
   * ordinary EEG.
   */
  private static double[] rhythms(double[] power, Periodogram periodogram) {
    double[] logs = Arrays.stream(power).map(Math::log).toArray();
    double[] rhythms = new double[power.length];
    int reach = periodogram.bin(SURROUND_HZ);
    for (int bin = periodogram.bin(SLOWEST_HZ);
        bin < Math.min(power.length - 1, periodogram.bin(FASTEST_HZ));
        bin++) {
      double surround =
          Math.exp(
              Arrays.stream(
                      logs,
                      Math.max(periodogram.bin(1), bin - reach),
                      Math.min(power.length, bin + reach + 1))
                  .average()
                  .orElse(0));
      rhythms[bin] = Math.sqrt(Math.max(0, power[bin] - CHANCE_PEAK * surround) * bin);
    }
    return rhythms;
  }

  private double sample(int channel, int age) {
    return kept[Math.floorMod(newest - age / hop.samples(), kept.length)].value(
        channel, hop.samples() - 1 - age % hop.samples());
  }
}
