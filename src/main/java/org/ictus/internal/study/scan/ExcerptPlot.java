package org.ictus.internal.study.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;

/**
 * Draws an {@link Excerpt} as readers of EEG expect it: one row a channel, negative up, a line each
 * second.
 */
final class ExcerptPlot {
  private static final int LEFT = 84;
  private static final int WIDTH = 1000;
  private static final int TOP = 22;
  private static final int BOTTOM = 26;

  /** Paths are written in whole fractions of a pixel, which keeps them short. */
  private static final int STEPS_PER_PIXEL = 4;

  private static final int[] SCALES_MICROVOLTS = {20, 50, 100, 200, 500, 1000, 2000, 5000};

  private final Excerpt excerpt;
  private final int rowHeight;
  private final int height;
  private final int microvoltsPerRow;
  private final StringBuilder svg = new StringBuilder();

  private ExcerptPlot(Excerpt excerpt) {
    this.excerpt = excerpt;
    rowHeight = Math.max(30, 160 / excerpt.labels.size());
    height = rowHeight * excerpt.labels.size();
    double[] sizes =
        Arrays.stream(excerpt.microvolts)
            .flatMapToDouble(
                trace -> IntStream.range(0, trace.length).mapToDouble(i -> Math.abs(trace[i])))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double large = sizes.length == 0 ? 0 : sizes[sizes.length * 95 / 100];
    microvoltsPerRow =
        Arrays.stream(SCALES_MICROVOLTS)
            .filter(scale -> scale >= 2 * large)
            .findFirst()
            .orElse(10_000);
  }

  /** A figure whose text is all escaped. */
  static String figure(Excerpt excerpt, String caption) {
    var plot = new ExcerptPlot(excerpt);
    plot.drawDetection();
    plot.drawSeconds();
    IntStream.range(0, excerpt.labels.size()).forEach(plot::drawChannel);
    return ("<figure><figcaption>%1$s</figcaption><svg viewBox=\"0 0 %2$d %3$d\" role=\"img\" aria-label=\"%1$s\">%4$s</svg>"
            + "<div class=\"legend\">%5$d &micro;V a row, negative up, filtered as the model sees it. Seconds from"
            + " the recording's start. Coloured channels drove the alarm.</div></figure>")
        .formatted(
            SafeText.html(caption),
            LEFT + WIDTH + 20,
            TOP + plot.height + BOTTOM,
            plot.svg,
            plot.microvoltsPerRow);
  }

  private void drawDetection() {
    Detection found = excerpt.detection;
    int onset = x(found.onsetSeconds());
    svg.append(
        "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"var(--series1)\" opacity=\".08\"/>"
            .formatted(onset, TOP, x(found.endSeconds()) - onset, height));
    text(onset, TOP - 6, "end", "onset");
    if (found.raisedSeconds() <= excerpt.fromSeconds + excerpt.seconds) {
      int raised = x(found.raisedSeconds());
      svg.append(
          "<path d=\"M%d %dv%d\" stroke=\"var(--series1)\" stroke-dasharray=\"4 3\"/>"
              .formatted(raised, TOP, height));
      text(raised, TOP - 6, "middle", "alarm");
    }
  }

  private void drawSeconds() {
    for (int second = 0; second <= excerpt.seconds; second++) {
      int x = x(excerpt.fromSeconds + second);
      svg.append("<path class=\"grid\" d=\"M%d %dv%d\"/>".formatted(x, TOP, height));
      if (second % 2 == 0) {
        text(x, TOP + height + 18, "middle", Numbers.plain(excerpt.fromSeconds + second));
      }
    }
  }

  private void drawChannel(int row) {
    String label = excerpt.labels.get(row);
    int middle = TOP + row * rowHeight + rowHeight / 2;
    text(LEFT - 8, middle + 4, "end", label);
    svg.append(
        "<path transform=\"translate(%d %d)scale(%s)\" fill=\"none\" stroke=\"var(%s)\" stroke-width=\"3\" stroke-linejoin=\"round\" d=\""
            .formatted(
                LEFT,
                middle,
                Numbers.plain(1.0 / STEPS_PER_PIXEL),
                excerpt.detection.channels().contains(label) ? "--series1" : "--ink"));
    float[] trace = excerpt.microvolts[row];
    long lastX = 0;
    long lastY = 0;
    for (int i = 0; i < trace.length; i++) {
      if (!Float.isFinite(trace[i])) {
        continue;
      }
      long x = Math.round((double) i / trace.length * WIDTH * STEPS_PER_PIXEL);
      long y =
          Math.round(
              Math.max(-2, Math.min(2, trace[i] / microvoltsPerRow)) * rowHeight * STEPS_PER_PIXEL);
      // After a relative move, further pairs draw lines.
      svg.append(i == 0 || !Float.isFinite(trace[i - 1]) ? 'm' : ' ')
          .append(x - lastX)
          .append(y < lastY ? "" : " ")
          .append(y - lastY);
      lastX = x;
      lastY = y;
    }
    svg.append("\"/>");
  }

  private void text(int x, int y, String anchor, String words) {
    svg.append(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>"
            .formatted(x, y, anchor, SafeText.html(words)));
  }

  private int x(double seconds) {
    return LEFT
        + (int) Math.round(Math.min(1, (seconds - excerpt.fromSeconds) / excerpt.seconds) * WIDTH);
  }
}
