package org.ictus.internal.device.lsl;

import java.util.concurrent.TimeUnit;
import org.ictus.internal.device.live.Feed;
import org.ictus.internal.device.live.Outage;

/** Reads one open inlet until the sender is lost. */
final class LslSession {
  /** An outlet that closes cleanly often gives no error, so silence must end the connection too. */
  private static final double RECONNECT_AFTER_SECONDS = 4;

  private static final double EXPLAIN_AFTER_SECONDS = 0.5;

  /** Stamps that make a fresh sample older than this, or not yet taken, are not by LSL's clock. */
  private static final double OLDEST_SECONDS = 10;

  private static final double NEWEST_SECONDS = -0.1;

  private static final long CORRECT_EVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final StreamInfo stream;
  private final double rateHz;
  private double clockCorrectionSeconds = Double.NaN;
  private final Inlet inlet;
  private final Feed feed;
  private final StampGaps gaps;
  private final double[] values;
  private final double[] stamps = new double[Inlet.MAX_PULL_SAMPLES + 1];
  private long arrivalNanos = System.nanoTime();
  private long correctedNanos = arrivalNanos;
  private boolean published;

  /** Of the samples that waited when reading began, those not pulled yet. */
  private int backlog;

  LslSession(StreamInfo stream, Inlet inlet, double rateHz, Feed feed) {
    this.stream = stream;
    this.inlet = inlet;
    this.feed = feed;
    this.rateHz = rateHz;
    gaps = new StampGaps(rateHz);
    values = new double[stamps.length * stream.channels()];
  }

  void run() throws Outage, InterruptedException {
    String silence =
        "LSL stream '%s' sends no samples. Check that the amplifier is on and acquiring, that its program is running, and the network."
            .formatted(stream.name());
    if (feed.position() == 0) {
      clockCorrectionSeconds = inlet.clockCorrectionSeconds();
      backlog = inlet.waiting();
    }
    int held = 0;
    while (true) {
      if (backlog > 0) {
        feed.awaitRoom();
      }
      int pulled = inlet.pull(values, stamps, held);
      backlog = Math.max(0, backlog - pulled);
      if (pulled == 0) {
        double pauseSeconds = (System.nanoTime() - arrivalNanos) / 1e9;
        if (pauseSeconds > RECONNECT_AFTER_SECONDS) {
          throw new Outage(silence);
        }
        if (pauseSeconds > EXPLAIN_AFTER_SECONDS) {
          feed.trouble(silence);
        }
      } else if (held + pulled == 1 && gaps.breaksRhythm(stamps[0])) {
        // A closing liblsl 1.16 outlet may send one bogus sample. A real one is followed by more.
        held = 1;
      } else {
        deliver(held + pulled);
        held = 0;
      }
    }
  }

  /** How old one of so many samples was when they arrived. */
  private double ageSeconds(int sample, int count) {
    double age = Liblsl.clockSecondsAt(arrivalNanos) - stamps[sample] - clockCorrectionSeconds;
    double laterSeconds = (count - 1 - sample + backlog) / rateHz;
    return age > NEWEST_SECONDS && age < OLDEST_SECONDS + backlog / rateHz ? age : laterSeconds;
  }

  private void deliver(int count) throws InterruptedException {
    long now = System.nanoTime();
    double pauseSeconds = (now - arrivalNanos) / 1e9;
    arrivalNanos = now;
    if (now - correctedNanos > CORRECT_EVERY_NANOS) {
      correctedNanos = now;
      clockCorrectionSeconds = inlet.latestClockCorrectionSeconds();
    }
    if (feed.position() == 0) {
      feed.firstSampleAged(ageSeconds(0, count));
    }
    int first = 0;
    long gap = published ? 0 : feed.outageSamples(count, now);
    for (int i = 0; i < count; i++) {
      long lost = gaps.before(stamps[i], i == 0 ? pauseSeconds : 0);
      if (lost > 0 && i > first) {
        feed.lastSampleAged(Math.round(1e9 * ageSeconds(i - 1, count)));
        feed.publish(values, first, i - first, gap, now);
        first = i;
        gap = 0;
      }
      gap += lost;
    }
    feed.lastSampleAged(Math.round(1e9 * ageSeconds(count - 1, count)));
    feed.publish(values, first, count - first, gap, now);
    published = true;
    double clockStep = gaps.takeClockStep();
    if (clockStep != 0) {
      feed.clockStepped(clockStep);
    }
    if (Double.isFinite(stamps[count - 1])) {
      feed.timed(stamps[count - 1], gaps.takeJump());
    }
  }
}
