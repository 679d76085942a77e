package org.ictus.internal.archive.clips;

import org.ictus.internal.common.Numbers;

/** The latest decisions of one bed. The caller locks. */
final class ScoreRing {
  private final double[] timeSeconds;
  private final float[] scores;
  private final float[] thresholds;
  private long count;

  ScoreRing(int capacity) {
    timeSeconds = new double[capacity];
    scores = new float[capacity];
    thresholds = new float[capacity];
  }

  void add(double endSeconds, double score, double threshold) {
    int slot = slot(count++);
    timeSeconds[slot] = endSeconds;
    scores[slot] = (float) score;
    thresholds[slot] = (float) threshold;
  }

  void clear() {
    count = 0;
  }

  /** The decisions after the span's start, up to its end. */
  Scores during(Span span) {
    long oldest = Math.max(0, count - timeSeconds.length);
    long end = count;
    while (end > oldest && timeSeconds[slot(end - 1)] > span.toS()) {
      end--;
    }
    long first = end;
    while (first > oldest && timeSeconds[slot(first - 1)] > span.fromS()) {
      first--;
    }
    int length = (int) (end - first);
    var copy = new Scores(new double[length], new double[length], new double[length]);
    for (int i = 0; i < length; i++) {
      int slot = slot(first + i);
      copy.timeS()[i] = timeSeconds[slot];
      copy.score()[i] = Numbers.rounded(scores[slot], 3);
      copy.threshold()[i] = Numbers.rounded(thresholds[slot], 3);
    }
    return copy;
  }

  private int slot(long index) {
    return (int) (index % timeSeconds.length);
  }
}
