package org.ictus.internal.bedside.preflight;

import java.util.List;
import java.util.Objects;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.device.live.RateMeter;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.jspecify.annotations.Nullable;

/** Listens to a source for a few seconds, and keeps what a preflight check needs. */
final class PreflightListener implements SampleSink {
  /** A port's backlog arrives in a rush, which says nothing of the rate. */
  private static final double SETTLING_SECONDS = 1;

  private static final long STOP_MILLIS = 3000;

  private final Source source;
  private final double seconds;
  private final @Nullable Integer mainsHz;
  private final RateMeter meter = new RateMeter();
  private @Nullable StreamStart start;
  private @Nullable PreflightSurvey survey;
  private @Nullable RuntimeException failure;
  private String trouble = "Nothing arrived.";
  private long samples;
  private long samplesLost;
  private long firstArrivalNanos;
  private long lastArrivalNanos;
  private double finalSilenceSeconds;
  private double clockStepSeconds;

  private PreflightListener(Source source, double seconds, @Nullable Integer mainsHz) {
    this.source = source;
    this.seconds = seconds;
    this.mainsHz = mainsHz;
  }

  /** A live source is heard for this long by the clock, and a file for this much of its signal. */
  static PreflightListener listen(Source source, double seconds, @Nullable Integer mainsHz)
      throws InterruptedException {
    var listener = new PreflightListener(source, seconds, mainsHz);
    var thread = new Thread(listener::receive, "ictus-check");
    thread.setDaemon(true);
    thread.start();
    long endNanos;
    try {
      thread.join(source.mode() == Mode.LIVE ? (long) Math.ceil(seconds * 1000) : 0);
      endNanos = System.nanoTime();
    } finally {
      thread.interrupt();
      thread.join(STOP_MILLIS);
    }
    listener.end(endNanos);
    return listener;
  }

  private void receive() {
    try {
      source.run(this);
    } catch (InterruptedException heardEnough) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      synchronized (this) {
        failure = e;
      }
    }
  }

  private synchronized void end(long endNanos) {
    if (failure != null) {
      throw failure;
    }
    finalSilenceSeconds = source.mode() == Mode.LIVE ? (endNanos - lastArrivalNanos) / 1e9 : 0;
  }

  @Override
  public synchronized void begin(StreamStart stream) throws InterruptedException {
    if (start != null) {
      throw new InterruptedException();
    }
    start = stream;
    survey = new PreflightSurvey(stream.layout(), mainsHz);
  }

  @Override
  public synchronized void accept(SampleBlock block) throws InterruptedException {
    if (samples == 0) {
      firstArrivalNanos = block.arrivalNanos();
    }
    lastArrivalNanos = block.arrivalNanos();
    samples += block.count();
    samplesLost += block.gapSamples();
    Objects.requireNonNull(survey).accept(block);
    double sinceFirstSeconds = (lastArrivalNanos - firstArrivalNanos) / 1e9;
    if (source.mode() == Mode.LIVE && sinceFirstSeconds > SETTLING_SECONDS) {
      meter.add(samples + samplesLost, sinceFirstSeconds);
    } else if (source.mode() != Mode.LIVE && samples >= seconds * stream().layout().rateHz()) {
      throw new InterruptedException();
    }
  }

  @Override
  public synchronized void trouble(String explanation) {
    trouble = explanation;
  }

  @Override
  public synchronized void clockStepped(double seconds) {
    clockStepSeconds = seconds;
  }

  synchronized double clockStepSeconds() {
    return clockStepSeconds;
  }

  /** Only once there are samples. */
  synchronized StreamStart stream() {
    return Objects.requireNonNull(start);
  }

  /** Only once there are samples. */
  synchronized PreflightSurvey survey() {
    return Objects.requireNonNull(survey);
  }

  synchronized List<PreflightReport.ChannelQuality> channels() {
    return survey == null ? List.of() : survey.channels();
  }

  synchronized String lastTrouble() {
    return trouble;
  }

  synchronized long samples() {
    return samples;
  }

  synchronized long samplesLost() {
    return samplesLost;
  }

  /** By this machine's clock, whatever the sender's time stamps say. */
  synchronized double measuredRateHz() {
    return meter.rateHz();
  }

  synchronized double finalSilenceSeconds() {
    return finalSilenceSeconds;
  }
}
