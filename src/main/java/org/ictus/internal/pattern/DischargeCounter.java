package org.ictus.internal.pattern;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.signal.Hop;

/**
 * Counts sharp discharges on each side of the head, at rates from 0.4 to 7 a second. Counting gives
 * their true rate, where a spectrum's highest peak is often a harmonic.
 *
 * <p>Midline channels and those of unknown place count on both sides. It allocates nothing once
 * made. For one thread.
 */
public final class DischargeCounter {
  /** How far back it counts: the time for which discharges must last to be a seizure. */
  public static final double SECONDS = 10;

  /** A sharp wave falls away within about this long on both sides of its peak. */
  private static final double FLANK_SECONDS = 0.047;

  private final Conditioner conditioner;
  private final Hop hop;
  private final int flankSamples;
  private final int hopSamples;
  private final Trail[] trails;
  private final float[][] sharpHops;
  private final double[] hopPowers;
  private final boolean[] usable;
  private final Discharges left;
  private final Discharges right;
  private int heldSamples;

  /** Follows a conditioner whose hops come at this rate. */
  public DischargeCounter(Conditioner conditioner, double rateHz) {
    this.conditioner = conditioner;
    hop = conditioner.hop();
    flankSamples = Math.max(1, (int) Math.round(FLANK_SECONDS * rateHz));
    int length = (int) Math.round(SECONDS * rateHz);
    hopSamples = Math.min(hop.samples(), length - 2 * flankSamples);
    trails = new Trail[hop.channels()];
    Arrays.setAll(trails, channel -> new Trail(length));
    sharpHops = new float[hop.channels()][hopSamples];
    hopPowers = new double[hop.channels()];
    usable = new boolean[hop.channels()];
    HeadMap head = HeadMap.of(conditioner.derivations());
    left = onSide(HeadMap.LEFT, head, rateHz);
    right = onSide(HeadMap.RIGHT, head, rateHz);
  }

  /** Takes in the samples now in the conditioner's hop, and counts again. */
  public void advance() {
    heldSamples = Math.min(trails[0].samples.length, heldSamples + hopSamples);
    for (int channel = 0; channel < trails.length; channel++) {
      usable[channel] = conditioner.usable(channel);
      take(channel);
    }
    recount(left);
    recount(right);
  }

  /** Nothing is counted across a gap. */
  public void interrupt() {
    heldSamples = 0;
    for (Trail trail : trails) {
      Arrays.fill(trail.samples, 0);
    }
    left.blend().forget();
    right.blend().forget();
  }

  /** On the side {@link HeadMap#LEFT} or {@link HeadMap#RIGHT}. */
  public Discharges on(int side) {
    return side == HeadMap.LEFT ? left : right;
  }

  /** The samples that it counts in, by channel. */
  Trail[] trails() {
    return trails;
  }

  private void recount(Discharges side) {
    side.blend().advance(sharpHops, hopPowers, usable);
    side.recount(heldSamples, usable);
  }

  /** An unusable channel is kept as silence, so that its fault leaves no trace. */
  private void take(int channel) {
    float[] samples = trails[channel].samples;
    int from = trails[channel].makeRoom(hopSamples);
    if (!usable[channel]) {
      Arrays.fill(samples, from, samples.length, 0);
      return;
    }
    hop.copyNewest(channel, samples, from, hopSamples);
    float[] sharp = sharpHops[channel];
    for (int i = 0, at = from - flankSamples; i < hopSamples; i++, at++) {
      sharp[i] = samples[at] - (samples[at - flankSamples] + samples[at + flankSamples]) / 2;
    }
    hopPowers[channel] = Blend.dot(sharp, sharp) / hopSamples;
  }

  /** Where only the other side is recorded, both sides count the same channels. */
  private Discharges onSide(int side, HeadMap head, double rateHz) {
    int[] own = IntStream.range(0, trails.length).filter(c -> !head.liesOn(-side, c)).toArray();
    int[] channels = own.length > 0 ? own : IntStream.range(0, trails.length).toArray();
    return new Discharges(
        new Blend(channels, trails[0].samples.length, hopSamples, hopSamples / rateHz),
        new MeanDischarge(trails, channels, head, rateHz),
        rateHz,
        flankSamples);
  }
}
