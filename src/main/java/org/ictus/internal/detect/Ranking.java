package org.ictus.internal.detect;

/** A few values kept in falling order, without allocating. */
final class Ranking {
  private final double[] values;
  private int count;

  Ranking(int capacity) {
    values = new double[capacity];
  }

  void clear() {
    count = 0;
  }

  void add(double value) {
    int place = count++;
    for (; place > 0 && values[place - 1] < value; place--) {
      values[place] = values[place - 1];
    }
    values[place] = value;
  }

  int count() {
    return count;
  }

  /** NaN if there are no values. */
  double median() {
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }

  /** NaN if there are no values. */
  double meanOfHighest(int wanted) {
    int taken = Math.min(wanted, count);
    double sum = 0;
    for (int i = 0; i < taken; i++) {
      sum += values[i];
    }
    return sum / taken;
  }
}
