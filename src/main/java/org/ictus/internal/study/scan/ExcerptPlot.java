package org.ictus.internal.study.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.study.report.Drawing;

/**
 * Draws an {@link Excerpt} as readers of EEG expect it: one row a channel, negative up, a line each
 * second.
 */
final class ExcerptPlot {
  private static final int LEFT = 84;
  private static final int WIDTH = 1000;
  private static final int TOP = 22;
  private static final int BOTTOM = 26;

  private static final int[] SCALES_MICROVOLTS = {20, 50, 100, 200, 500, 1000, 2000, 5000};

  private final Excerpt excerpt;
  private final int rowHeight;
  private final int height;
  private final int microvoltsPerRow;
  private final Drawing svg;

  private ExcerptPlot(Excerpt excerpt, String caption) {
    this.excerpt = excerpt;
    rowHeight = Math.max(30, 160 / excerpt.labels.size());
    height = rowHeight * excerpt.labels.size();
    double large =
        Statistics.quantile(
            Arrays.stream(excerpt.microvolts)
                .flatMapToDouble(
                    trace -> IntStream.range(0, trace.length).mapToDouble(i -> Math.abs(trace[i]))),
            0.95);
    microvoltsPerRow =
        Arrays.stream(SCALES_MICROVOLTS)
            .filter(scale -> !(scale < 2 * large))
            .findFirst()
            .orElse(10_000);
    String note =
        microvoltsPerRow
            + " µV a row, negative up, filtered as the model sees it. Seconds from the recording's"
            + " start. Coloured channels drove the alarm.";
    svg = new Drawing(caption, note, LEFT + WIDTH + 20, TOP + height + BOTTOM);
  }

  static Drawing figure(Excerpt excerpt, String caption) {
    var plot = new ExcerptPlot(excerpt, caption);
    plot.drawDetection();
    plot.drawSeconds();
    IntStream.range(0, excerpt.labels.size()).forEach(plot::drawChannel);
    return plot.svg;
  }

  private void drawDetection() {
    Detection found = excerpt.detection;
    int onset = x(found.onsetSeconds());
    svg.box("tint", "series1", onset, TOP, x(found.endSeconds()), TOP + height);
    svg.text("onset", "end", onset, TOP - 6, 0);
    if (found.raisedSeconds() <= excerpt.fromSeconds + excerpt.seconds) {
      int raised = x(found.raisedSeconds());
      svg.curve(
          "dashed", "series1", new double[] {raised, raised}, new double[] {TOP, TOP + height});
      svg.text("alarm", "middle", raised, TOP - 6, 0);
    }
  }

  private void drawSeconds() {
    for (int second = 0; second <= excerpt.seconds; second++) {
      int x = x(excerpt.fromSeconds + second);
      svg.line("grid", x, TOP, x, TOP + height);
      if (second % 2 == 0) {
        svg.text(Numbers.plain(excerpt.fromSeconds + second), "middle", x, TOP + height + 18, 0);
      }
    }
  }

  private void drawChannel(int row) {
    String label = excerpt.labels.get(row);
    int middle = TOP + row * rowHeight + rowHeight / 2;
    svg.text(label, "end", LEFT - 8, middle + 4, 0);
    float[] trace = excerpt.microvolts[row];
    var x = new double[trace.length];
    var y = new double[trace.length];
    Arrays.setAll(x, i -> LEFT + (double) i / trace.length * WIDTH);
    Arrays.setAll(
        y, i -> middle + Math.max(-2, Math.min(2, trace[i] / microvoltsPerRow)) * rowHeight);
    svg.curve("trace", excerpt.detection.channels().contains(label) ? "series1" : "ink", x, y);
  }

  private int x(double seconds) {
    return LEFT
        + (int) Math.round(Math.min(1, (seconds - excerpt.fromSeconds) / excerpt.seconds) * WIDTH);
  }
}
