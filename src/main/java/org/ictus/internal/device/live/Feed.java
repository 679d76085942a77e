package org.ictus.internal.device.live;

import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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
  private @Nullable Sender sender;
  private double firstSampleAgeSeconds;
  private RateMeter meter = new RateMeter();
  private double[] microvolts = {};
  private boolean explained;
  private long position;
  private long lastArrivalNanos;
  private long nextStepReportNanos = System.nanoTime();
  private long lastReportNanos = System.nanoTime();

  Feed(String name, SenderIdentity identity, SampleSink sink) {
    this.name = name;
    this.identity = identity;
    this.sink = sink;
  }

  /** Whether the bed has been watching this sender, or has been told to. */
  public boolean expects(Sender sender) {
    return identity.expects(sender);
  }

  /**
   * Admits a sender. If it is the same one again its stream goes on; if not, a new stream begins
   * with its first sample.
   */
  public void connect(Sender sender, SenderChannels map) throws Outage {
    if (identity.admit(sender, map) || channels == null) {
      position = 0;
      meter = new RateMeter();
      sink.senderFound();
    }
    this.sender = sender;
    channels = map;
    meter.restart();
  }

  /** Tells how long before its arrival the first sample of a new stream was taken. */
  public void firstSampleAged(double seconds) {
    firstSampleAgeSeconds = seconds;
  }

  /** Tells how long before their arrival the last of the next samples to be published was taken. */
  public void lastSampleAged(long nanos) {
    block.age(nanos);
  }

  /** See {@link SampleSink#awaitRoom}. */
  public void awaitRoom() throws InterruptedException {
    sink.awaitRoom();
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
    if (position == 0) {
      begin(map, arrivalNanos);
    }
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

  private void begin(SenderChannels map, long arrivalNanos) throws InterruptedException {
    long ageNanos = System.nanoTime() - arrivalNanos + Math.round(firstSampleAgeSeconds * 1e9);
    sink.begin(
        new StreamStart(
            name,
            map.layout(),
            map.notes(),
            null,
            String.valueOf(sender),
            Instant.now().minusNanos(ageNanos)));
  }

  /** Tells that the sender's clock was set, but no more than once a minute. */
  public void clockStepped(double seconds) {
    if (lastArrivalNanos - nextStepReportNanos >= 0) {
      nextStepReportNanos = lastArrivalNanos + TimeUnit.MINUTES.toNanos(1);
      sink.clockStepped(seconds);
    }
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

  void lost(Outage outage) {
    if (outage.isOfStranger()) {
      explained = true;
      sink.strangerRefused(String.valueOf(outage.getMessage()));
    } else {
      trouble(String.valueOf(outage.getMessage()));
    }
  }

  /** As {@link #trouble}, but only a guess, which never replaces what is already known. */
  public void suspect(String explanation) {
    if (!explained) {
      trouble(explanation);
    }
  }
}
