package org.ictus.internal.study.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ictus.internal.common.Numbers;

/**
 * The shapes and words of one figure, in pixels, which {@code drawing.mustache} turns into SVG.
 * Styles and colours are the names of classes and variables in {@code report.css}.
 */
public final class Drawing {
  record Shape(String style, String colour, String path) {}

  record Label(String text, String anchor, String place, int degrees) {}

  record Key(String name, String colour) {}

  final String title;
  final String note;
  final int width;
  final int height;
  final boolean wide;
  final List<Shape> shapes = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();
  final Set<Key> legend = new LinkedHashSet<>();

  /** The note, which may be empty, goes under the figure. */
  public Drawing(String title, String note, int width, int height) {
    this.title = title;
    this.note = note;
    this.width = width;
    this.height = height;
    wide = width >= 1000;
  }

  public void line(String style, double x1, double y1, double x2, double y2) {
    curve(style, "", new double[] {x1, x2}, new double[] {y1, y2});
  }

  /** A line through the points, broken wherever one is undefined. */
  public void curve(String style, String colour, double[] x, double[] y) {
    var path = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        path.append(i == 0 || Double.isNaN(x[i - 1] + y[i - 1]) ? 'M' : 'L');
        path.append(pair(x[i], y[i]));
      }
    }
    shapes.add(new Shape(style, colour, path.toString()));
  }

  public void box(String style, String colour, double left, double top, double right, double foot) {
    double[] x = {left, right, right, left};
    curve(style, colour, x, new double[] {top, top, foot, foot});
  }

  public void dot(String style, String colour, double x, double y) {
    curve(style, colour, new double[] {x, x}, new double[] {y, y});
  }

  public void text(String text, String anchor, double x, double y, int degrees) {
    labels.add(new Label(text, anchor, pair(x, y), degrees));
  }

  /** Names a colour in the legend, once. */
  public void key(String name, String colour) {
    legend.add(new Key(name, colour));
  }

  private static String pair(double x, double y) {
    return Numbers.rounded(x, 1) + " " + Numbers.rounded(y, 1);
  }
}
