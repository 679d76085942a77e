package org.ictus.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;

/**
 * Whether a live source keeps its stated rate, by this machine's clock.
 *
 * <p>Samples are often late and never early, so only the promptest of each two seconds counts. A
 * pause or a burst changes the pace between two such points; a wrong rate changes it between all of
 * them. One thread adds; any may read.
 */
public final class RateCheck {
  /** Beyond this, frequencies are misread enough to change a score. Real clocks err by under 1%. */
  private static final double WRONG = 0.05;

  private static final double RIGHT = 0.025;
  private static final double STEP_SECONDS = 2;
  private static final int STEPS = 4;

  private record Point(long samples, double seconds) {
    double rateSince(Point earlier) {
      return (samples - earlier.samples) / (seconds - earlier.seconds);
    }
  }

  private final double statedHz;
  private final List<Point> points = new ArrayList<>();
  private double stepEndSeconds = Double.NEGATIVE_INFINITY;
  private long promptSamples = -1;
  private double promptSeconds;
  private volatile double wrongHz = Double.NaN;

  public RateCheck(double statedHz) {
    this.statedHz = statedHz;
  }

  /** The one judgement of a measured rate. */
  public static boolean isWrong(double statedHz, double measuredHz) {
    return Math.abs(measuredHz / statedHz - 1) > WRONG;
  }

  /** Notes that this many samples, lost ones included, had come by this time. */
  public void add(long samples, double seconds) {
    boolean newStep = seconds >= stepEndSeconds;
    if (newStep) {
      stepEndSeconds = seconds + STEP_SECONDS;
      if (promptSamples >= 0) {
        judge(new Point(promptSamples, promptSeconds));
      }
    }
    if (newStep || seconds - promptSeconds <= (samples - promptSamples) / statedHz) {
      promptSamples = samples;
      promptSeconds = seconds;
    }
  }

  /** The rate that the source keeps, if that is wrong; otherwise NaN. */
  public double wrongHz() {
    return wrongHz;
  }

  /** What is wrong and what to do, for a person. */
  public String complaint() {
    return "Samples come at about %s Hz, not the stated %s Hz, so every rhythm is misread. Check the amplifier's setting and the profile, or give the true rate with --rate."
        .formatted(Numbers.fixed(wrongHz, 0), Numbers.plain(statedHz));
  }

  private void judge(Point point) {
    points.add(point);
    if (points.size() <= STEPS) {
      return;
    }
    double rateHz = point.rateSince(points.get(0));
    double direction = Math.signum(rateHz - statedHz);
    boolean steadily =
        IntStream.range(0, STEPS)
            .allMatch(
                i ->
                    direction * (points.get(i + 1).rateSince(points.get(i)) / statedHz - 1)
                        > RIGHT);
    if (steadily && isWrong(statedHz, rateHz)) {
      wrongHz = point.rateSince(points.get(1)); // The first step may have begun at the right rate.
    } else if (Math.abs(rateHz / statedHz - 1) < RIGHT) {
      wrongHz = Double.NaN;
    }
    points.remove(0);
  }
}
