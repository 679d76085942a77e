package org.ictus.internal.signal;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks of raw samples into hops of judged, derived, resampled and filtered ones.
 *
 * <p>It works a hop at a time, so the result cannot depend on how the input was chunked. For one
 * thread; allocates nothing once made.
 */
public final class Conditioner {
  /** Gaps up to this long are drawn across; after a longer one, windows start again. */
  public static final double BRIDGED_SECONDS = 0.1;

  /** Rates this close differ only in how a header rounded them. */
  private static final double SAME_RATE = 1e-4;

  /** Hears of each hop, on the thread that called {@link #accept}. */
  public interface Listener {
    /** {@link #hop} holds the next hop. */
    void hop();

    /** A long gap: the next hop does not follow on from the last. */
    void interrupted();
  }

  private final StreamLayout layout;
  private final List<Derivation> derivations;
  private final int windowHops;
  private final double inputsPerOutput;
  private final @Nullable Resampler resampler;
  private final Hop raw;
  private final Hop derived;
  private final Hop filtered;
  private final SignalQuality quality;
  private final @Nullable BandPass bandPass;
  private final boolean[] excluded;

  private long stretchStart;
  private long stretchInputs;
  private long stretchHops;
  private int filled;
  private int wanted;
  private int bridged;

  /** A conditioner that masks any channel that is faulty, or is not EEG. */
  public Conditioner(StreamLayout layout, Conditioning spec, Simd simd) {
    this(layout, spec, simd, /* mustBeEeg= */ true);
  }

  /** A conditioner that masks only faulty values, for measures that must show whatever came. */
  public static Conditioner ofAnySignal(StreamLayout layout, Conditioning spec, Simd simd) {
    return new Conditioner(layout, spec, simd, /* mustBeEeg= */ false);
  }

  private Conditioner(StreamLayout layout, Conditioning spec, Simd simd, boolean mustBeEeg) {
    spec.requireSuits(layout);
    this.layout = layout;
    derivations = spec.derive(layout);
    windowHops = spec.windowHops();
    double ratio = layout.rateHz() / spec.rateHz();
    inputsPerOutput = Math.abs(ratio - 1) < SAME_RATE ? 1 : ratio;
    resampler = inputsPerOutput == 1 ? null : new Resampler(inputsPerOutput, spec.hopSamples());
    int context =
        Math.max(
            SignalQuality.jumpSamples(layout.rateHz()),
            resampler == null ? 0 : resampler.contextSamples());
    double inputsPerHop = spec.hopSamples() * inputsPerOutput;
    int capacity = (int) inputsPerHop + 2;
    raw = new Hop(layout.channelCount(), capacity, context, simd);
    derived = isAsRecorded() ? raw : new Hop(derivations.size(), capacity, context, simd);
    filtered = new Hop(derivations.size(), spec.hopSamples(), simd);
    quality =
        new SignalQuality(layout, raw, spec, (int) Math.ceil(context / inputsPerHop), mustBeEeg);
    Band band = spec.band();
    bandPass = band == null ? null : new BandPass(band, spec.rateHz(), derivations.size(), simd);
    excluded = new boolean[layout.channelCount()];
    restartAt(0);
  }

  /** The analysed channels, in the order of {@link #hop}. */
  public List<Derivation> derivations() {
    return derivations;
  }

  public Hop hop() {
    return filtered;
  }

  /** Whether a whole window of unbroken signal ends with the present hop. */
  public boolean windowFull() {
    return stretchHops >= windowHops;
  }

  /** Signal time just after the last sample taken in, counted from the first. */
  public double seconds() {
    return (stretchStart + stretchInputs + filled) / layout.rateHz();
  }

  /** Why a recorded channel is unusable in the present window. */
  public Fault fault(int recordedChannel) {
    return excluded[recordedChannel] ? Fault.EXCLUDED : quality.fault(recordedChannel);
  }

  /** The fault that a recorded channel will have if it goes on as it has since the stream began. */
  public Fault suspicion(int recordedChannel) {
    return quality.suspicion(recordedChannel);
  }

  /** Whether an analysed channel can be trusted throughout the present window. */
  public boolean usable(int analysedChannel) {
    Derivation from = derivations.get(analysedChannel);
    return fault(from.plus()) == Fault.NONE
        && (from.minus() == Derivation.NONE || fault(from.minus()) == Fault.NONE);
  }

  /** Leaves out the recorded channels with these labels, and no others. */
  public void exclude(Collection<String> labels) {
    for (int channel = 0; channel < excluded.length; channel++) {
      excluded[channel] = labels.contains(layout.channels().get(channel).label());
    }
  }

  /** Takes in a block and the gap before it. */
  public void accept(SampleBlock block, Listener listener) {
    long gap = block.gapSamples();
    boolean started = stretchHops > 0 || filled > 0;
    if (gap > 0 && started && block.count() > 0 && gap <= BRIDGED_SECONDS * layout.rateHz()) {
      bridge((int) gap, block, listener);
    } else if (gap > 0) {
      restartAt(stretchStart + stretchInputs + filled + gap);
      listener.interrupted();
    }
    for (int done = 0; done < block.count(); ) {
      int count = Math.min(block.count() - done, wanted - filled);
      raw.write(block.microvolts(), block.offset() + done * block.channels(), count, filled);
      done += count;
      filled += count;
      finishHopIfFull(listener);
    }
  }

  private void bridge(int gap, SampleBlock next, Listener listener) {
    for (int left = gap; left > 0; left--) {
      for (int channel = 0; channel < raw.channels(); channel++) {
        double last = raw.value(channel, filled - 1);
        raw.set(channel, filled, last + (next.value(0, channel) - last) / (left + 1));
      }
      filled++;
      bridged++;
      finishHopIfFull(listener);
    }
  }

  private void finishHopIfFull(Listener listener) {
    if (filled < wanted) {
      return;
    }
    boolean first = stretchHops == 0;
    for (int channel = 0; first && channel < raw.channels(); channel++) {
      raw.fill(channel, -raw.contextSamples(), 0, raw.value(channel, 0));
    }
    quality.judge(filled, bridged);
    derive();
    // With strong hum the first sample is far from the channel's level; the mean is near it.
    for (int channel = 0; first && channel < derived.channels(); channel++) {
      derived.fill(channel, -derived.contextSamples(), 0, level(channel));
    }
    filter(first);
    raw.shift(filled);
    if (derived != raw) {
      derived.shift(filled);
    }
    stretchInputs += filled;
    stretchHops++;
    beginHop();
    listener.hop();
  }

  private void derive() {
    if (derived == raw) {
      return;
    }
    for (int channel = 0; channel < derived.channels(); channel++) {
      derived.derive(channel, raw, derivations.get(channel), filled);
    }
  }

  private void filter(boolean first) {
    for (int channel = 0; bandPass != null && channel < derived.channels(); channel++) {
      Derivation from = derivations.get(channel);
      // A fault would ring in the filter for longer than its channel is masked.
      if (first
          || quality.justSettled(from.plus())
          || (from.minus() != Derivation.NONE && quality.justSettled(from.minus()))) {
        bandPass.settle(channel, level(channel));
      }
    }
    filtered.shift();
    if (resampler != null) {
      resampler.resample(derived, stretchInputs, filtered, stretchHops * filtered.samples());
    }
    if (bandPass != null) {
      bandPass.filter(resampler == null ? derived : filtered, filtered);
    } else if (resampler == null) {
      filtered.copy(derived);
    }
  }

  private double level(int channel) {
    double sum = 0;
    for (int i = 0; i < filled; i++) {
      sum += derived.value(channel, i);
    }
    return sum / filled;
  }

  private void restartAt(long sample) {
    stretchStart = sample;
    stretchInputs = 0;
    stretchHops = 0;
    quality.reset();
    beginHop();
  }

  private void beginHop() {
    // The margin keeps a product that should be whole from rounding up to one sample more.
    double end = (stretchHops + 1) * filtered.samples() * inputsPerOutput - 1e-4;
    wanted = (int) ((long) Math.ceil(end) - stretchInputs);
    filled = 0;
    bridged = 0;
  }

  private boolean isAsRecorded() {
    return derivations.size() == layout.channelCount()
        && IntStream.range(0, derivations.size())
            .allMatch(
                i ->
                    derivations
                        .get(i)
                        .equals(new Derivation(derivations.get(i).label(), i, Derivation.NONE)));
  }
}
