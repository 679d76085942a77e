package org.ictus.internal.detect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.features.scalp.Periodogram;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/**
 * Finds a discharge's {@link Focus} from the last seconds of signal. It asks where a rhythm stands
 * highest above the spectrum around it, and needs no model. For one thread.
 */
final class Localiser {
  /** Seizures spread, so only the seconds that lead to an alarm tell where one began. */
  private static final double KEPT_SECONDS = 10;

  private static final double SEGMENT_SECONDS = 2;
  private static final double SURROUND_HZ = 2;

  /** Noise alone seldom makes a peak this many times its surroundings. */
  private static final double CHANCE_PEAK = 2;

  private static final double SLOWEST_HZ = 2;
  private static final double FASTEST_HZ = 16;
  private static final int HIGHEST_HARMONIC = 5;
  private static final int CHANNELS_A_SIDE = 3;

  /** Of (right - left) / (right + left). */
  private static final double ONE_SIDED = 0.2;

  private static final double BOTH_SIDES = 0.1;

  /** A channel is involved if its rhythm is this share of the strongest one's. */
  private static final double INVOLVED = 0.5;

  private static final int WIDESPREAD_REGIONS = 4;

  private final Hop hop;
  private final double rateHz;
  private final HeadMap head;
  private final Hop[] kept;
  private final int[] usableHops;
  private final int windowHops;
  private int newest;
  private int hops;

  Localiser(Conditioner conditioner, Conditioning shape) {
    hop = conditioner.hop();
    rateHz = shape.rateHz();
    windowHops = shape.windowHops();
    head = new HeadMap(conditioner.derivations());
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
  Focus focus() {
    double[] strengths = new double[usableHops.length];
    for (int channel = 0; channel < strengths.length; channel++) {
      strengths[channel] =
          Arrays.stream(rhythms(channel, SEGMENT_SECONDS, KEPT_SECONDS)).max().orElse(Double.NaN);
    }
    List<Integer> strongestFirst =
        IntStream.range(0, strengths.length)
            .filter(channel -> strengths[channel] >= 0)
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> -strengths[channel]))
            .toList();
    if (strongestFirst.isEmpty() || strengths[strongestFirst.get(0)] == 0) {
      return Focus.UNCLEAR;
    }
    return new Focus(
        side(strongestFirst, strengths),
        region(strongestFirst, strengths),
        frequencyHz(strongestFirst.get(0)));
  }

  private Focus.Side side(List<Integer> strongestFirst, double[] strengths) {
    double left = strengthOn(-1, strongestFirst, strengths);
    double right = strengthOn(1, strongestFirst, strengths);
    double asymmetry = (right - left) / (right + left);
    if (Math.abs(asymmetry) >= ONE_SIDED) {
      return asymmetry > 0 ? Focus.Side.RIGHT : Focus.Side.LEFT;
    }
    return Math.abs(asymmetry) <= BOTH_SIDES ? Focus.Side.BILATERAL : Focus.Side.UNCLEAR;
  }

  /** NaN if that side is not seen: one side alone cannot be compared. */
  private double strengthOn(int sign, List<Integer> strongestFirst, double[] strengths) {
    return strongestFirst.stream()
        .filter(channel -> isOn(sign, head.ends(channel)))
        .limit(CHANNELS_A_SIDE)
        .mapToDouble(channel -> strengths[channel])
        .average()
        .orElse(Double.NaN);
  }

  private static boolean isOn(int sign, List<Electrode> ends) {
    return ends.stream().anyMatch(end -> end.x() * sign > 0)
        && ends.stream().noneMatch(end -> end.x() * sign < 0);
  }

  /** Each involved channel votes for its ends, so the electrode that two of them share wins. */
  private Focus.Region region(List<Integer> strongestFirst, double[] strengths) {
    var votes = new LinkedHashMap<Electrode, Double>();
    int involved = 0;
    for (int channel : strongestFirst) {
      if (strengths[channel] >= INVOLVED * strengths[strongestFirst.get(0)]) {
        involved++;
        head.ends(channel).forEach(end -> votes.merge(end, strengths[channel], Double::sum));
      }
    }
    if (2 * involved > strongestFirst.size()
        && votes.keySet().stream().map(Localiser::regionOf).distinct().count()
            >= WIDESPREAD_REGIONS) {
      return Focus.Region.WIDESPREAD;
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(most -> regionOf(most.getKey()))
        .orElse(Focus.Region.UNCLEAR);
  }

  /** F7 and P7 lie over the temporal lobe, whatever their letters say. */
  private static Focus.Region regionOf(Electrode electrode) {
    if (electrode.name().matches("(F|FT|T|TP|P)([7-9]|10)|[AM][12]")) {
      return Focus.Region.TEMPORAL;
    }
    if (electrode.y() >= 2) {
      return Focus.Region.FRONTAL;
    }
    if (electrode.y() >= -1) {
      return Focus.Region.CENTRAL;
    }
    return electrode.y() >= -2 ? Focus.Region.PARIETAL : Focus.Region.OCCIPITAL;
  }

  /**
   * A sharp wave's harmonic may stand higher than the wave, so a strong peak at a whole fraction
   * wins.
   */
  private double frequencyHz(int channel) {
    double[] rhythms = rhythms(channel, 2 * SEGMENT_SECONDS, 2 * SEGMENT_SECONDS);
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
    return Numbers.rounded(bin / harmonic * rateHz / (2 * rhythms.length), 1);
  }

  private static boolean isFundamental(double[] rhythms, double bin, int harmonics) {
    double needed = INVOLVED * rhythms[(int) Math.round(bin * harmonics)];
    return IntStream.range(1, harmonics)
        .allMatch(k -> rhythms[(int) Math.round(bin * k)] >= needed);
  }

  /**
   * By bin, the amplitude by which the spectrum stands out, weighted against the 1/f fall of
   * ordinary EEG. Empty if the channel has not been usable for a segment.
   */
  private double[] rhythms(int channel, double segmentSeconds, double lastSeconds) {
    int segment = (int) (segmentSeconds * rateHz);
    int samples = Math.min(usableHops[channel] * hop.samples(), (int) (lastSeconds * rateHz));
    if (samples < segment) {
      return new double[0];
    }
    var periodogram = new Periodogram(segment, rateHz, /* taperedShare= */ 1);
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
    double[] rhythms = new double[power.length];
    int reach = periodogram.bin(SURROUND_HZ);
    for (int bin = periodogram.bin(SLOWEST_HZ);
        bin < Math.min(power.length - 1, periodogram.bin(FASTEST_HZ));
        bin++) {
      double surround =
          Math.exp(
              Arrays.stream(
                      power,
                      Math.max(periodogram.bin(1), bin - reach),
                      Math.min(power.length, bin + reach + 1))
                  .map(Math::log)
                  .average()
                  .orElse(0));
      rhythms[bin] = Math.sqrt(Math.max(0, power[bin] - CHANCE_PEAK * surround) * bin / segments);
    }
    return rhythms;
  }

  private double sample(int channel, int age) {
    return kept[Math.floorMod(newest - age / hop.samples(), kept.length)].value(
        channel, hop.samples() - 1 - age % hop.samples());
  }
}
