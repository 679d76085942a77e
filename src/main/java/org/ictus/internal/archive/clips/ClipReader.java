package org.ictus.internal.archive.clips;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.SignalReader;

/** Reads a span that runs through overlapping clips, with one clip in memory at a time. */
public final class ClipReader implements SignalReader {
  private static final int BLOCK_SAMPLES = 256;

  private final Iterator<Episode> episodes;
  private final Function<Episode, Excerpt> load;
  private final StreamLayout layout;
  private final int[] channels;
  private final long first;
  private final long end;
  private final double[] buffer;
  private Excerpt clip;
  private long next;

  /** The episodes are of one stream, in the order in which their clips begin. */
  public ClipReader(Span span, List<Episode> episodes, Function<Episode, Excerpt> load) {
    this.episodes = episodes.iterator();
    this.load = load;
    clip = load.apply(this.episodes.next());
    StreamLayout all = clip.timeline().layout();
    int[] used =
        IntStream.range(0, all.channelCount())
            .filter(
                c ->
                    episodes.stream()
                        .noneMatch(
                            e -> e.excludedChannels().contains(all.channels().get(c).label())))
            .toArray();
    channels = used.length > 0 ? used : IntStream.range(0, all.channelCount()).toArray();
    layout =
        new StreamLayout(
            all.rateHz(), Arrays.stream(channels).mapToObj(all.channels()::get).toList());
    first = clip.timeline().sample(span.fromS());
    end = clip.timeline().sample(span.toS());
    next = first;
    buffer = new double[BLOCK_SAMPLES * channels.length];
  }

  @Override
  public StreamLayout layout() {
    return layout;
  }

  @Override
  public boolean read(SampleBlock block) {
    while (next >= clip.endSample() && episodes.hasNext()) {
      clip = load.apply(episodes.next());
    }
    int count = (int) Math.min(BLOCK_SAMPLES, Math.min(end, clip.endSample()) - next);
    if (count <= 0) {
      return false;
    }
    float[] values = clip.microvolts(next, next + count);
    int width = values.length / count;
    for (int sample = 0; sample < count; sample++) {
      for (int c = 0; c < channels.length; c++) {
        buffer[sample * channels.length + c] = values[sample * width + channels[c]];
      }
    }
    block.wrap(buffer, 0, channels.length, count);
    block.place(next - first, 0, 0);
    next += count;
    return true;
  }

  @Override
  public void close() {}
}
