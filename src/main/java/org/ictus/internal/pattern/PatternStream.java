package org.ictus.internal.pattern;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.HeadMap;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Raw samples in, spans of patterns out. It shares nothing with the model, so a change of model
 * never shows in them. Times are on the blocks' own axis. For one thread.
 */
public final class PatternStream {
  /** It works on hops of one second at this rate. */
  public static final int RATE_HZ = 64;

  /** By which resampling and filtering delay the signal. */
  private static final double DELAY_SECONDS = 0.2;

  private final double inputRateHz;
  private final Conditioner conditioner;
  private final Hops hops = new Hops();
  private final Scalp scalp;
  private final PeriodicDischarges periodic;
  private final RhythmicDelta rhythmic;
  private final SpanMaker spans;
  private Conditioner.@Nullable Listener follower;
  private @Nullable Consumer<List<Double>> dischargeListener;
  private double originSeconds = Double.NaN;
  private boolean looking;
  private boolean resting;
  private long soughtSeconds;

  public PatternStream(StreamLayout layout, PatternSpan.Listener listener) {
    inputRateHz = layout.rateHz();
    var band = new Band(0.3, Math.min(26, inputRateHz / 2), 2);
    conditioner =
        Conditioner.ofAnySignal(
            layout,
            new Conditioning(RATE_HZ, Montage.BIPOLAR, band, 2 * RATE_HZ, RATE_HZ),
            Simd.preferred());
    scalp = new Scalp(HeadMap.of(conditioner.derivations()));
    var counter = new DischargeCounter(conditioner, RATE_HZ);
    periodic = new PeriodicDischarges(counter, scalp);
    rhythmic = new RhythmicDelta(counter.trails(), scalp);
    spans = new SpanMaker(listener);
  }

  /** The signal as it is analysed, for other measures to share. Its windows are two hops long. */
  public Conditioner conditioner() {
    return conditioner;
  }

  /** Has another listener hear of each of the conditioner's hops, once it has been searched. */
  public void share(Conditioner.Listener listener) {
    follower = listener;
  }

  /**
   * Tells when each discharge peaked, of those that were counted in the last ten seconds, whenever
   * they are periodic.
   */
  public void onDischarges(Consumer<List<Double>> listener) {
    dischargeListener = listener;
  }

  /** Takes in a block and the gap before it. */
  public void accept(SampleBlock block) {
    if (Double.isNaN(originSeconds)) {
      originSeconds = (block.firstSample() - block.gapSamples()) / inputRateHz;
    }
    conditioner.accept(block, hops);
  }

  /** The time just after the last sample that was taken in. */
  public double seconds() {
    return originSeconds + conditioner.seconds();
  }

  /** For how long so far there were the channels in which to look for patterns. */
  public long soughtSeconds() {
    return soughtSeconds;
  }

  /** Ends the pattern that goes on, if one does. */
  public void finish() {
    stopLooking();
  }

  private void look() {
    if (!looking) {
      looking = true;
      resting = false;
      spans.beginAt(seconds() - 1);
    }
    soughtSeconds++;
    periodic.advance();
    rhythmic.advance();
    // While nothing changes, every other second is enough.
    resting =
        !resting && (likelier().strength == Sighting.Strength.NONE || spans.goesOnWith(likelier()));
    if (resting) {
      return;
    }
    periodic.look();
    if (periodic.sighting.strength != Sighting.Strength.CLEAR) {
      rhythmic.look();
    }
    double now = seconds() - DELAY_SECONDS;
    Sighting likelier = likelier();
    spans.accept(likelier, now);
    if (dischargeListener != null
        && likelier.periodic
        && likelier.strength != Sighting.Strength.NONE) {
      Train train = periodic.discharges();
      dischargeListener.accept(
          IntStream.range(0, train.count).mapToObj(k -> now - train.ageSeconds(k)).toList());
    }
  }

  /** Discharges repeat too, so they often pass for a rhythm. A rhythm seldom passes for them. */
  private Sighting likelier() {
    Sighting discharges = periodic.sighting;
    Sighting rhythm = rhythmic.sighting;
    return switch (discharges.strength) {
      case CLEAR -> discharges;
      case NONE -> rhythm;
      case FAINT ->
          rhythm.strength == Sighting.Strength.NONE
                  || spans.goesOnWith(discharges)
                  || periodic.discharges().sharpness >= 0.33
              ? discharges
              : rhythm;
    };
  }

  private void stopLooking() {
    if (looking) {
      looking = false;
      spans.breakOff();
      periodic.interrupt();
      rhythmic.interrupt();
    }
  }

  private final class Hops implements Conditioner.Listener {
    @Override
    public void hop() {
      for (int channel = 0; channel < scalp.usable.length; channel++) {
        scalp.usable[channel] = conditioner.usable(channel);
      }
      if (scalp.showsPatterns()) {
        look();
      } else {
        stopLooking();
      }
      if (follower != null) {
        follower.hop();
      }
    }

    @Override
    public void interrupted() {
      stopLooking();
      if (follower != null) {
        follower.interrupted();
      }
    }
  }
}
