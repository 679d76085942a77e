package org.ictus.internal.study.report;

import java.util.Locale;
import org.ictus.internal.common.SafeText;

/** The shapes that charts are drawn from. Text is escaped here. */
final class Svg {
  private final StringBuilder markup = new StringBuilder();

  void line(String styleClass, double x1, double y1, double x2, double y2) {
    add("<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", styleClass, x1, y1, x2, y2);
  }

  /** A line through the points, broken wherever one is undefined. */
  void curve(String colour, double[] x, double[] y, boolean dashed) {
    add("<path fill=\"none\" stroke-width=\"1.7\" stroke-linejoin=\"round\"");
    add(" style=\"stroke:%s\"%s d=\"", colour, dashed ? " stroke-dasharray=\"5 4\"" : "");
    boolean drawing = false;
    for (int i = 0; i < x.length; i++) {
      boolean defined = !Double.isNaN(x[i] + y[i]);
      if (defined) {
        add("%s%.1f %.1f", drawing ? "L" : "M", x[i], y[i]);
      }
      drawing = defined;
    }
    add("\"/>");
  }

  void dot(String colour, double x, double y, int radius) {
    add(
        "<circle style=\"fill:%s\" opacity=\".7\" cx=\"%.1f\" cy=\"%.1f\" r=\"%s\"/>",
        colour, x, y, radius);
  }

  void box(String colour, double opacity, double x, double y, double width, double height) {
    add("<rect style=\"fill:%s\" opacity=\"%.2f\"", colour, opacity);
    add(" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>", x, y, width, height);
  }

  void text(String text, String anchor, double x, double y, int degrees) {
    add("<text text-anchor=\"%s\" transform=\"translate(%.1f %.1f)", anchor, x, y);
    add(" rotate(%d)\">%s</text>", degrees, SafeText.html(text));
  }

  String markup(int width, int height, String description) {
    return "<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">%s</svg>"
        .formatted(width, height, SafeText.html(description), markup);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... values) {
    markup.append(String.format(Locale.ROOT, format, values));
  }
}
