package org.ictus.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lines, points, bars and shaded spans on one pair of axes. Series with one name share a colour and
 * an entry in the legend. A value that is not finite is left out, and breaks a line.
 */
public final class Chart {
  private static final int COLOURS = 7;
  private static final int LEFT = 62;
  private static final int TOP = 10;
  private static final int RIGHT_MARGIN = 18;
  private static final int BOTTOM_MARGIN = 44;
  private static final int SLANTED_LABEL_ROOM = 44;
  private static final double LETTER_WIDTH = 6.8;
  private static final double BAR_GROUP_WIDTH = 0.8;

  private enum Mark {
    SPAN,
    BARS,
    LINE,
    DASHED,
    POINTS
  }

  /** A span keeps its two ends in x. Only bars have a spread. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Series(Mark mark, String name, double[] x, double[] y, double[] spread) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> series = new ArrayList<>();
  private List<String> categories = List.of();
  private double[] xRange = {};
  private double[] yRange = {};
  private int width = 540;
  private int height = 320;

  public Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Shapes the chart for a row of its own. */
  public Chart wide() {
    width = 1100;
    height = 260;
    return this;
  }

  public Chart xRange(double low, double high) {
    xRange = high > low ? new double[] {low, high} : xRange;
    return this;
  }

  public Chart yRange(double low, double high) {
    yRange = high > low ? new double[] {low, high} : yRange;
    return this;
  }

  /** Names the places 0, 1, 2, ... of the horizontal axis. Bars need this. */
  public Chart categories(List<String> names) {
    categories = List.copyOf(names);
    return xRange(-0.5, names.size() - 0.5);
  }

  public Chart line(String name, double[] x, double[] y) {
    return add(Mark.LINE, name, x, y);
  }

  public Chart dashed(String name, double[] x, double[] y) {
    return add(Mark.DASHED, name, x, y);
  }

  public Chart points(String name, double[] x, double[] y) {
    return add(Mark.POINTS, name, x, y);
  }

  /** Shades the chart's whole height between two places. */
  public Chart span(String name, double fromX, double toX) {
    return add(Mark.SPAN, name, new double[] {fromX, toX}, new double[0]);
  }

  /** One bar a category. */
  public Chart bars(String name, double[] values) {
    return bars(name, values, new double[values.length]);
  }

  /** One bar a category, with a whisker that reaches the spread either way. */
  public Chart bars(String name, double[] values, double[] spread) {
    series.add(new Series(Mark.BARS, name, new double[0], values.clone(), spread.clone()));
    return this;
  }

  private Chart add(Mark mark, String name, double[] x, double[] y) {
    series.add(new Series(mark, name, x.clone(), y.clone(), new double[0]));
    return this;
  }

  Drawing drawing() {
    int slantRoom = slantsCategories() ? SLANTED_LABEL_ROOM : 0;
    Axis x = axis(xRange, values(Series::x), LEFT, width - RIGHT_MARGIN);
    DoubleStream barBase = barSeries().stream().mapToDouble(bars -> 0);
    Axis y =
        axis(yRange, DoubleStream.concat(values(Series::y), barBase), height - BOTTOM_MARGIN, TOP);
    var svg = new Drawing(title, "", width, height + slantRoom);
    drawAxes(svg, x, y, height + slantRoom);
    series.stream().sorted(Comparator.comparing(Series::mark)).forEach(s -> draw(svg, s, x, y));
    names().stream().filter(name -> !name.isEmpty()).forEach(name -> svg.key(name, colour(name)));
    return svg;
  }

  private DoubleStream values(Function<Series, double[]> coordinate) {
    return series.stream().map(coordinate).flatMapToDouble(Arrays::stream);
  }

  private static Axis axis(double[] range, DoubleStream values, double from, double to) {
    return range.length == 0
        ? Axis.around(values, from, to)
        : new Axis(range[0], range[1], from, to);
  }

  private boolean slantsCategories() {
    int longest = categories.stream().mapToInt(String::length).max().orElse(0);
    return longest * LETTER_WIDTH * categories.size() > width - LEFT - RIGHT_MARGIN;
  }

  private void drawAxes(Drawing svg, Axis x, Axis y, int fullHeight) {
    for (BigDecimal tick : y.ticks()) {
      double at = y.pixel(tick.doubleValue());
      svg.line("grid", x.fromPixel(), at, x.toPixel(), at);
      svg.text(tick.toPlainString(), "end", LEFT - 6, at + 4, 0);
    }
    double below = y.fromPixel() + 17;
    if (categories.isEmpty()) {
      for (BigDecimal tick : x.ticks()) {
        double at = x.pixel(tick.doubleValue());
        svg.line("grid", at, y.fromPixel(), at, y.toPixel());
        svg.text(tick.toPlainString(), "middle", at, below, 0);
      }
    }
    boolean slanted = slantsCategories();
    for (int i = 0; i < categories.size(); i++) {
      svg.text(categories.get(i), slanted ? "end" : "middle", x.pixel(i), below, slanted ? -35 : 0);
    }
    svg.text(xLabel, "middle", (x.fromPixel() + x.toPixel()) / 2, fullHeight - 6, 0);
    svg.text(yLabel, "middle", 12, (y.fromPixel() + y.toPixel()) / 2, -90);
  }

  private void draw(Drawing svg, Series one, Axis x, Axis y) {
    String colour = colour(one.name());
    double[] across = pixels(one.x(), x);
    double[] up = pixels(one.y(), y);
    switch (one.mark()) {
      case SPAN ->
          svg.box(
              "span", colour, across[0], TOP, Math.max(across[0] + 1, across[1]), y.fromPixel());
      case BARS -> drawBars(svg, one, x, y);
      case LINE -> svg.curve("line", colour, across, up);
      case DASHED -> svg.curve("dashed", colour, across, up);
      case POINTS ->
          IntStream.range(0, across.length)
              .filter(i -> !Double.isNaN(across[i] + up[i]))
              .forEach(
                  i -> svg.dot(across.length == 1 ? "big-dot" : "dot", colour, across[i], up[i]));
    }
  }

  private void drawBars(Drawing svg, Series bars, Axis x, Axis y) {
    double each = BAR_GROUP_WIDTH / barSeries().size();
    double shift = barSeries().indexOf(bars) * each - BAR_GROUP_WIDTH / 2;
    for (int i = 0; i < bars.y().length; i++) {
      double value = bars.y()[i];
      if (!Double.isFinite(value)) {
        continue;
      }
      double left = x.pixel(i + shift);
      double barWidth = 0.92 * (x.pixel(i + shift + each) - left);
      svg.box("bar", colour(bars.name()), left, y.pixel(value), left + barWidth, y.pixel(0));
      double spread = bars.spread()[i];
      if (spread > 0) {
        double middle = left + barWidth / 2;
        svg.line("whisker", middle, y.pixel(value - spread), middle, y.pixel(value + spread));
      }
    }
  }

  private static double[] pixels(double[] values, Axis axis) {
    return Arrays.stream(values)
        .map(v -> Double.isFinite(v) ? axis.pixel(v) : Double.NaN)
        .toArray();
  }

  private List<Series> barSeries() {
    return series.stream().filter(one -> one.mark() == Mark.BARS).toList();
  }

  private List<String> names() {
    return series.stream().map(Series::name).distinct().toList();
  }

  private String colour(String name) {
    return "series" + names().indexOf(name) % COLOURS;
  }
}
