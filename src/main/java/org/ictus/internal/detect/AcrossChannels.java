package org.ictus.internal.detect;

import org.ictus.internal.signal.HeadMap;

/** The columns of a {@link Context} that set a channel against the others. */
final class AcrossChannels {
  private static final double ASYMMETRY_SECONDS = 3;

  /** Or a focal discharge would look more like a bad electrode the larger it grew. */
  private static final double STEEPEST_FIELD = 1.5;

  private final double[][] rows;
  private final boolean[] continuing;
  private final HeadMap head;
  private final double hopSeconds;

  /** Both arrays are the context's own, by channel: its rows, and which were usable a hop ago. */
  AcrossChannels(double[][] rows, boolean[] continuing, HeadMap head, double hopSeconds) {
    this.rows = rows;
    this.continuing = continuing;
    this.head = head;
    this.hopSeconds = hopSeconds;
  }

  Column focus(int source) {
    var values = new Ranking(rows.length);
    return (column, usable) -> {
      values.clear();
      for (int channel = 0; channel < rows.length; channel++) {
        if (usable[channel]) {
          values.add(rows[channel][source]);
        }
      }
      double median = values.median();
      for (double[] row : rows) {
        row[column] = row[source] - median;
      }
    };
  }

  Column overall(int source) {
    return (column, usable) -> {
      double sum = 0;
      int count = 0;
      for (int channel = 0; channel < rows.length; channel++) {
        if (usable[channel]) {
          sum += rows[channel][source];
          count++;
        }
      }
      double mean = sum / count;
      for (double[] row : rows) {
        row[column] = mean;
      }
    };
  }

  Column asymmetry(int source) {
    double weight = Math.min(1, hopSeconds / ASYMMETRY_SECONDS);
    int[] twins = head.twins();
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        double[] row = rows[channel];
        int twin = twins[channel];
        double difference =
            twin == HeadMap.NO_TWIN || !usable[twin] ? 0 : row[source] - rows[twin][source];
        row[column] =
            continuing[channel] ? row[column] + weight * (difference - row[column]) : difference;
      }
    };
  }

  /** 0 for a channel without a usable neighbour. */
  Column field(int source) {
    int[][] neighbours = head.neighbours();
    return (column, usable) -> {
      for (int channel = 0; channel < rows.length; channel++) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int neighbour : neighbours[channel]) {
          lowest = usable[neighbour] ? Math.min(lowest, rows[neighbour][source]) : lowest;
        }
        double step = Double.isFinite(lowest) ? lowest - rows[channel][source] : 0;
        rows[channel][column] = Math.max(-STEEPEST_FIELD, Math.min(STEEPEST_FIELD, step));
      }
    };
  }
}
