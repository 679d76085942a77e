package org.ictus.internal.device.live;

import java.util.Objects;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Carries one bed's samples from successive connections into one stream. For one thread. */
public final class Feed {
  private static final long RATE_REPORT_NANOS = 1_000_000_000L;

  private final String name;
  private final SenderIdentity identity;
  private final SampleSink sink;
  private final SampleBlock block = new SampleBlock();
  private @Nullable SenderChannels channels;
  private RateMeter meter = new RateMeter();
  private double[] microvolts = {};
  private boolean explained;
  private long position;
  private long lastArrivalNanos;
  private long lastReportNanos = System.nanoTime();

  Feed(String name, SenderIdentity identity, SampleSink sink) {
    this.name = name;
    this.identity = identity;
    this.sink = sink;
  }

  /** Whether the bed has been watching the sender with this id. */
  public boolean expects(String senderId) {
    return identity.expects(senderId);
  }

  /** Begins a stream, or continues it if this is the same sender again. */
  public void connect(String senderId, SenderChannels map) throws Outage, InterruptedException {
    if (identity.admit(senderId, map) || channels == null) {
      position = 0;
      meter = new RateMeter();
      sink.begin(new StreamStart(name, map.layout(), map.notes(), null));
    }
    channels = map;
    meter.restart();
  }

  /** Samples received or lost since the stream began. */
  public long position() {
    return position;
  }

  /** By the clock, the samples lost between the last connection and the first of this one. */
  public long outageSamples(int arrived, long arrivalNanos) {
    if (position == 0) {
      return 0;
    }
    double rateHz = Objects.requireNonNull(channels).layout().rateHz();
    return Math.max(1, Math.round((arrivalNanos - lastArrivalNanos) / 1e9 * rateHz) - arrived);
  }

  /** Scales and hands over {@code count} samples of raw values, from sample {@code first} on. */
  public void publish(double[] raw, int first, int count, long gapSamples, long arrivalNanos)
      throws InterruptedException {
    SenderChannels map = Objects.requireNonNull(channels);
    int width = map.layout().channelCount();
    if (microvolts.length < count * width) {
      microvolts = new double[count * width];
    }
    map.convert(raw, first, count, microvolts);
    block.wrap(microvolts, 0, width, count);
    block.place(position + gapSamples, gapSamples, arrivalNanos);
    position += gapSamples + count;
    lastArrivalNanos = arrivalNanos;
    explained = false;
    identity.confirm();
    sink.accept(block);
  }

  /** Gives the time of the last sample published, by any steady clock, to measure the rate. */
  public void timed(double seconds, boolean clockJumped) {
    if (clockJumped) {
      meter.restart();
    }
    meter.add(position, seconds);
    if (lastArrivalNanos - lastReportNanos >= RATE_REPORT_NANOS && meter.rateHz() > 0) {
      lastReportNanos = lastArrivalNanos;
      sink.measuredRate(meter.rateHz());
    }
  }

  /** Says why no samples are coming. */
  public void trouble(String explanation) {
    explained = true;
    sink.trouble(explanation);
  }

  /** As {@link #trouble}, but only a guess, which never replaces what is already known. */
  public void suspect(String explanation) {
    if (!explained) {
      trouble(explanation);
    }
  }
}
