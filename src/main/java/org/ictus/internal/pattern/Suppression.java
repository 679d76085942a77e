package org.ictus.internal.pattern;

import java.util.Arrays;
import org.ictus.internal.signal.Conditioner;

/**
 * Measures the time in which the EEG is suppressed: most of the head is under 10 µV at once, for
 * over half a second, and that is low beside the patient's own bursts. EEG that is merely small is
 * not suppressed, unless next to nothing on the head reaches 10 µV at all. For one thread.
 */
public final class Suppression {
  public static final double MICROVOLTS = 10;

  /** A hop of one second is judged in so many steps. */
  private static final int STEPS = 16;

  private static final int STEP_SAMPLES = PatternStream.RATE_HZ / STEPS;
  private static final int RUN_STEPS = STEPS / 2;

  /** The head's size is one that this share of its channels do not exceed. */
  private static final double MOST = 0.6;

  private static final double NEARLY_ALL = 0.9;

  /** A suppression is under this share of the bursts' size. */
  private static final double SHARE_OF_BURSTS = 0.4;

  /** The bursts' size is the median of the last so many half seconds that were over 10 µV. */
  private static final int BURST_MEMORY = 31;

  /** With nearly all the head under 10 µV for this long, it is suppressed whatever came before. */
  private static final int FLAT_STEPS = 5 * STEPS;

  /** Takes away what is under about 1 Hz: drift, and the filters' tail after a burst. */
  private static final float KEPT = 0.92f;

  /** Whole numbers are compared without a branch, which is several times as fast. */
  private static final float UNITS = 64;

  private final int[] channels;
  private final float[] lastIn;
  private final float[] lastOut;

  /** By channel and step, in units of which there are {@link #UNITS} to a microvolt. */
  private final int[][] highs;

  private final int[][] lows;

  /** By channel, from trough to peak in the half second that ends with each step of the hop. */
  private final int[][] runSizes;

  private final int[] runHighs = new int[RUN_STEPS - 1 + STEPS];
  private final int[] runLows = new int[RUN_STEPS - 1 + STEPS];
  private final float[] samples = new float[PatternStream.RATE_HZ];
  private final int[] sizes;
  private final boolean[] usable;
  private final float[] bursts = new float[BURST_MEMORY];
  private final float[] sortedBursts = new float[BURST_MEMORY];
  private long burstsSeen;
  private double limitMicrovolts = SHARE_OF_BURSTS * MICROVOLTS;
  private long steps;
  private long flatSteps;

  /** For how many more steps the oldest in the run is suppressed. */
  private int covered;

  private int loudSteps;

  private int judgedSteps;
  private int suppressedSteps;
  private int burstsEnded;

  /** Judges these of the analysed channels. */
  public Suppression(int[] channels) {
    this.channels = channels.clone();
    lastIn = new float[channels.length];
    lastOut = new float[channels.length];
    highs = new int[channels.length][RUN_STEPS - 1 + STEPS];
    lows = new int[channels.length][RUN_STEPS - 1 + STEPS];
    runSizes = new int[channels.length][STEPS];
    sizes = new int[channels.length];
    usable = new boolean[channels.length];
  }

  /**
   * Takes in the hop of a {@link PatternStream#conditioner}. What it judges ended half a second
   * before.
   */
  public void advance(Conditioner conditioner) {
    boolean any = false;
    for (int k = 0; k < channels.length; k++) {
      usable[k] = conditioner.usable(channels[k]);
      any |= usable[k];
      conditioner.hop().copyNewest(channels[k], samples, 0, samples.length);
      survey(k);
      sizeRuns(k);
    }
    if (!any) {
      interrupt();
      return;
    }
    for (int step = 0; step < STEPS; step++) {
      if (++steps >= RUN_STEPS) {
        judge(step);
      }
    }
  }

  /** No run is followed across a gap. The bursts' size is kept. */
  public void interrupt() {
    steps = 0;
    flatSteps = 0;
    covered = 0;
    loudSteps = 0;
  }

  private void survey(int k) {
    System.arraycopy(highs[k], STEPS, highs[k], 0, RUN_STEPS - 1);
    System.arraycopy(lows[k], STEPS, lows[k], 0, RUN_STEPS - 1);
    float in = steps > 0 ? lastIn[k] : samples[0];
    float out = steps > 0 ? lastOut[k] : 0;
    for (int step = 0; step < STEPS; step++) {
      int high = Integer.MIN_VALUE;
      int low = Integer.MAX_VALUE;
      for (int i = step * STEP_SAMPLES; i < (step + 1) * STEP_SAMPLES; i++) {
        out = (1 + KEPT) / 2 * (samples[i] - in) + KEPT * out;
        in = samples[i];
        int units = (int) (out * UNITS);
        high = Math.max(high, units);
        low = Math.min(low, units);
      }
      highs[k][RUN_STEPS - 1 + step] = high;
      lows[k][RUN_STEPS - 1 + step] = low;
    }
    lastIn[k] = usable[k] ? in : 0;
    lastOut[k] = usable[k] ? out : 0;
  }

  /** Doubles the steps that each extreme covers, until they are a run. */
  private void sizeRuns(int k) {
    System.arraycopy(highs[k], 0, runHighs, 0, runHighs.length);
    System.arraycopy(lows[k], 0, runLows, 0, runLows.length);
    for (int covers = 1; covers < RUN_STEPS; covers *= 2) {
      for (int i = 0; i + covers < runHighs.length; i++) {
        runHighs[i] = Math.max(runHighs[i], runHighs[i + covers]);
        runLows[i] = Math.min(runLows[i], runLows[i + covers]);
      }
    }
    for (int step = 0; step < STEPS; step++) {
      runSizes[k][step] = runHighs[step] - runLows[step];
    }
  }

  /** Judges the half second that ends with a step, and counts that half second's first step. */
  private void judge(int step) {
    int count = 0;
    int low = 0;
    int small = 0;
    int limit = (int) (limitMicrovolts * UNITS);
    for (int k = 0; k < channels.length; k++) {
      if (usable[k]) {
        int size = runSizes[k][step];
        sizes[count++] = size;
        low += size < limit ? 1 : 0;
        small += size < (int) (MICROVOLTS * UNITS) ? 1 : 0;
      }
    }
    flatSteps = small >= NEARLY_ALL * count ? flatSteps + 1 : 0;
    boolean flat = flatSteps >= Math.min(FLAT_STEPS, steps - RUN_STEPS + 1);
    // A run's edges fall within steps, which loses it one on average.
    covered = flat || low >= MOST * count ? RUN_STEPS + 1 : Math.max(0, covered - 1);
    count(covered > 0);
    if (step % RUN_STEPS == 0 && small < MOST * count) {
      Arrays.sort(sizes, 0, count);
      remember(sizes[(int) Math.ceil(MOST * count) - 1] / UNITS);
    }
  }

  /** Activity of under half a second is no burst, and does not end the interval between two. */
  private void count(boolean suppressed) {
    judgedSteps++;
    suppressedSteps += suppressed ? 1 : 0;
    burstsEnded += suppressed && loudSteps >= RUN_STEPS ? 1 : 0;
    loudSteps = suppressed ? 0 : Math.min(RUN_STEPS, loudSteps + 1);
  }

  private void remember(float burstMicrovolts) {
    bursts[(int) (burstsSeen++ % BURST_MEMORY)] = burstMicrovolts;
    int count = (int) Math.min(BURST_MEMORY, burstsSeen);
    System.arraycopy(bursts, 0, sortedBursts, 0, count);
    Arrays.sort(sortedBursts, 0, count);
    limitMicrovolts = Math.min(MICROVOLTS, SHARE_OF_BURSTS * sortedBursts[count / 2]);
  }

  /** Of the time judged since {@link #clear}; NaN if there was none. */
  public double percent() {
    return 100.0 * suppressedSteps / judgedSteps;
  }

  /** How often a burst gave way to suppression in that time. */
  public double burstsPerMinute() {
    return 60.0 * STEPS * burstsEnded / judgedSteps;
  }

  /** Begins a new count. */
  public void clear() {
    judgedSteps = 0;
    suppressedSteps = 0;
    burstsEnded = 0;
  }
}
