package org.ictus.internal.detect.types;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.RecentSamples;

/**
 * Remembers a stream's last few seconds, and says on request what type of seizure they look like.
 * For one thread. Only the request computes or allocates.
 */
public final class TypeGuesser {
  /** An alarm can be raised this far before the end of the newest block. */
  private static final int MAX_BLOCK_SAMPLES = 4096;

  private final TypeModel model;
  private final StreamLayout layout;
  private final int excerptSamples;
  private final RecentSamples recent;
  private long nextSample;

  /** Refuses a stream that is too slow for the model, or has one channel. */
  public TypeGuesser(TypeModel model, StreamLayout layout) {
    Conditioning conditioning = model.front().conditioning();
    conditioning.requireSuits(layout);
    if (conditioning.montage().derive(layout).size() < 2) {
      throw new BadInputException("A type model needs two or more channels to compare.");
    }
    this.model = model;
    this.layout = layout;
    excerptSamples = model.front().excerptSamples(layout);
    recent = new RecentSamples(layout.channelCount(), excerptSamples + MAX_BLOCK_SAMPLES);
  }

  /** Loads and runs the code once, so that the first real alarm does not wait for that. */
  public static void warmUp(TypeModel model) {
    var layout = StreamLayout.of(model.front().conditioning().rateHz(), List.of("a", "b"));
    int samples = model.front().excerptSamples(layout);
    var noise = new SampleBlock();
    noise.wrap(new Random(0).doubles(2L * samples, -50, 50).toArray(), 0, 2, samples);
    model.front().measure(layout, noise).ifPresent(model::classify);
  }

  public void accept(SampleBlock block) {
    if (block.gapSamples() > Conditioner.BRIDGED_SECONDS * layout.rateHz()) {
      recent.clear();
    }
    for (int sample = 0; sample < block.count(); sample++) {
      recent.add(block, sample);
    }
    nextSample = block.firstSample() + block.count();
  }

  /**
   * A label such as {@code gnsz} for the signal up to a time in the newest block. Empty if there is
   * too little good signal, or if it looks normal: this model has no say in whether an alarm is
   * true.
   */
  public Optional<String> likelyType(double streamSeconds) {
    long later = Math.max(0, nextSample - Math.round(streamSeconds * layout.rateHz()));
    if (recent.size() < excerptSamples + later) {
      return Optional.empty();
    }
    return model
        .front()
        .measure(layout, recent.block(excerptSamples, (int) later))
        .map(model::classify)
        .filter(type -> !TypeModel.isBackground(type));
  }
}
