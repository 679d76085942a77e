package org.ictus.internal.report.shift;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.report.Drawing;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.trend.Measure;
import org.ictus.internal.trend.TrendEpoch.Side;

/** A shift's trends, score and burden, one above the other on one axis of time. */
final class TrendPlot {
  private static final int LEFT = 150;
  private static final int RIGHT = 1040;
  private static final int WIDTH = 1110;
  private static final int EVENTS_FOOT = 34;
  private static final int ROW = 64;
  private static final int GAP = 18;
  private static final int AXIS = 12;

  /** Burden, patterns and suppression. */
  private static final int COURSE_ROWS = 3;

  /** A treatment's name is cut to so many characters, each about so wide. */
  private static final int LABEL_CHARS = 30;

  private static final int CHAR_PIXELS = 7;

  private static final double LEAST_BURDEN_PERCENT = 20;

  /** A row's top, and where a value lies in it, from 0 at its foot to 1. */
  private record Row(int top, DoubleUnaryOperator share) {
    double y(double value) {
      return top + ROW * (1 - Math.max(0, Math.min(1, share.applyAsDouble(value))));
    }
  }

  private final Shift shift;
  private final List<Overview.Column> columns;

  private final int foot;
  private final Drawing svg;
  private int nextTop = EVENTS_FOOT + GAP;

  private TrendPlot(Shift shift, String title, String note, int rows) {
    this.shift = shift;
    columns = shift.overview.columns();
    foot = EVENTS_FOOT + rows * (ROW + GAP);
    svg = new Drawing(title, note, WIDTH, foot + GAP + AXIS);
  }

  /** What tells whether the patient is getting better. */
  static Drawing ofCourse(Shift shift) {
    var plot =
        new TrendPlot(
            shift,
            "The course",
            "Burden is solid for each hour's own seizures, and faint for the highest of the 60 minutes that end in it.",
            COURSE_ROWS);
    plot.drawTime(0);
    plot.drawBurden();
    plot.drawPatterns();
    plot.drawSuppression();
    plot.drawEvents();
    return plot.svg;
  }

  static Drawing ofTrends(Shift shift) {
    List<Side> sides =
        Arrays.stream(Side.values()).filter(side -> has(shift, side.aeegLow)).toList();
    int rows =
        1
            + 2 * sides.size()
            + (sides.isEmpty() ? 0 : 1)
            + (has(shift, Measure.ASYMMETRY_PERCENT) ? 1 : 0);
    String note =
        sides.isEmpty()
            ? "No usable channel lies on a side of the head, so the trends of each side are left out."
            : "Blank means missing. Asymmetry is above zero when the right side is larger.";
    var plot = new TrendPlot(shift, "Trends and score over time", note, rows);
    plot.drawTime(sides.size());
    sides.forEach(side -> plot.drawSpectrogram(side, /* withKey= */ side == sides.get(0)));
    sides.forEach(plot::drawAeeg);
    plot.drawAsymmetry();
    plot.drawAlphaDelta(sides);
    plot.drawScore();
    plot.drawEvents();
    return plot.svg;
  }

  private void drawTime(int spectrograms) {
    // A line down a spectrogram would pass for missing time.
    int top = EVENTS_FOOT + GAP + spectrograms * (ROW + GAP);
    for (double at : shift.clock.ticks()) {
      svg.line("grid", x(at), top, x(at), foot + 4);
      svg.text(shift.clock.tick(at), "middle", x(at), foot + GAP + 2, 0);
    }
  }

  private void drawSpectrogram(Side side, boolean withKey) {
    Row row = row("Spectrogram", name(side) + ", Hz", LEFT, hz -> hz / 20, 0, 10, 20);
    double right = LEFT + columnPixels() * columns.size();
    svg.picture(
        Spectrogram.of(columns, side), LEFT, row.top, Math.min(RIGHT, right), row.top + ROW);
    if (withKey) {
      svg.picture(Spectrogram.scale(), RIGHT + 8, row.top, RIGHT + 16, row.top + ROW);
      svg.text(Spectrogram.HIGHEST_DB + " dB", "start", RIGHT + 20, row.top + 10, 0);
      svg.text(Integer.toString(Spectrogram.LOWEST_DB), "start", RIGHT + 20, row.top + ROW, 0);
    }
  }

  private void drawAeeg(Side side) {
    Row row =
        row("aEEG", name(side) + ", µV", uv -> uv < 10 ? uv / 20 : Math.log10(uv) / 2, 0, 10, 100);
    double[] lows = values(side.aeegLow);
    double[] highs = values(side.aeegHigh);
    // Half a pixel each way keeps a band of no width in sight.
    fill(name(side), i -> row.y(lows[i]) + 0.5, i -> row.y(highs[i]) - 0.5);
  }

  private void drawAsymmetry() {
    if (has(shift, Measure.ASYMMETRY_PERCENT)) {
      Row row = row("Asymmetry", "%", percent -> 0.5 + percent / 100, -50, 0, 50);
      double[] values = values(Measure.ASYMMETRY_PERCENT);
      fill("right", i -> row.y(0), i -> row.y(Math.max(0, values[i])));
      fill("left", i -> row.y(0), i -> row.y(Math.min(0, values[i])));
      svg.text("right", "start", RIGHT + 8, row.top + 14, 0);
      svg.text("left", "start", RIGHT + 8, row.top + ROW - 4, 0);
    }
  }

  private void drawSuppression() {
    Row row = row("Suppression", "%", percent -> percent / 100, 0, 50, 100);
    double[] values = values(Measure.SUPPRESSION_PERCENT);
    fill("ink", i -> row.y(0) + 0.5, i -> row.y(values[i]) - 0.5);
  }

  /** A lane for each pattern, above a line that shows where they were looked for. */
  private void drawPatterns() {
    Row row = row("Patterns", "", share -> share);
    List<PatternKind> kinds = List.of(PatternKind.values());
    double lane = (double) ROW / kinds.size();
    double[] sought = values(Measure.PATTERNS_SOUGHT);
    fill("rule", i -> row.y(0) + 1, i -> sought[i] > 0.5 ? row.y(0) - 1 : Double.NaN);
    kinds.forEach(
        kind ->
            svg.text(
                kind.name(), "end", LEFT - 7, row.top + (kinds.indexOf(kind) + 0.8) * lane, 0));
    for (Mark mark : shift.patternMarks()) {
      PatternKind kind = mark.pattern();
      if (kind != null) {
        String side = String.valueOf(mark.side());
        double top = row.top + kinds.indexOf(kind) * lane;
        // The left is the upper half of its lane, for those who cannot tell the colours apart.
        box(
            "bar",
            kind.lateralised() ? side : "ink",
            shift.span(mark),
            top + (side.equals(PatternSpan.RIGHT) ? lane / 2 : 1),
            top + (side.equals(PatternSpan.LEFT) ? lane / 2 : lane - 1));
        if (kind.lateralised()) {
          svg.key(
              side.equals(PatternSpan.LEFT) ? "Left pattern (high)" : "Right pattern (low)", side);
        }
      }
    }
    if (shift.digest.soughtSeconds() == 0) {
      svg.text(Words.CANNOT_TELL, "middle", (LEFT + RIGHT) / 2.0, row.top + ROW / 2.0, 0);
    }
  }

  private void drawTreatments() {
    double free = 0;
    for (Mark given : shift.treatments()) {
      double at = x(given.onset());
      svg.curve(
          "dashed", "treatment", new double[] {at, at}, new double[] {EVENTS_FOOT - 18, foot});
      svg.key("Treatment (dashed)", "treatment");
      String text = Objects.requireNonNullElse(given.detail().text(), "");
      String label =
          text.codePointCount(0, text.length()) > LABEL_CHARS
              ? text.substring(0, text.offsetByCodePoints(0, LABEL_CHARS - 1)) + "…"
              : text;
      if (at >= free) {
        svg.text(
            label,
            "start",
            Math.min(at + 4, WIDTH - label.length() * CHAR_PIXELS),
            EVENTS_FOOT + GAP - 4,
            0);
        free = at + label.length() * CHAR_PIXELS + 8;
      }
    }
  }

  private void drawAlphaDelta(List<Side> sides) {
    if (!sides.isEmpty()) {
      Row row = row("Alpha/delta", "ratio", ratio -> Math.log10(ratio / 0.01) / 3, 0.01, 1, 10);
      for (Side side : sides) {
        step(side == Side.LEFT ? "thin" : "thin-dashed", name(side), row, values(side.alphaDelta));
        svg.key(side == Side.LEFT ? "Left (solid)" : "Right (dashed)", name(side));
      }
    }
  }

  private void drawScore() {
    double[] scores = values(Overview.Column::score);
    double[] thresholds = values(Overview.Column::threshold);
    DoubleSummaryStatistics range =
        DoubleStream.concat(DoubleStream.of(scores), DoubleStream.of(thresholds))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : Math.floor(range.getMin());
    double high = Math.max(low + 1, Math.ceil(range.getMax()));
    Row row = row("Seizure score", "dashed: alarm", s -> (s - low) / (high - low), low, high);
    step("dashed", "seizure", row, thresholds);
    step("thin", "ink", row, scores);
  }

  private void drawBurden() {
    List<Overview.Hour> hours = shift.overview.burden();
    double most =
        hours.stream()
            .mapToDouble(hour -> 10 * Math.ceil(10 * hour.burden()))
            .filter(Double::isFinite)
            .reduce(LEAST_BURDEN_PERCENT, Math::max);
    Row row = row("Burden", "% by hour", percent -> percent / most, 0, most);
    for (Overview.Hour hour : hours) {
      if (hour.watchedSeconds() > 0) {
        // The burden trails its seizures by an hour, and alone would show them going on after a
        // cure.
        box("span", "seizure", hour.period(), row.y(100 * hour.burden()), row.y(0));
        box(
            "bar",
            "seizure",
            hour.period(),
            row.y(100 * hour.seizureSeconds() / 3600) - 1,
            row.y(0));
      }
    }
  }

  private void drawEvents() {
    svg.text("Events", "start", 0, EVENTS_FOOT - 4, 0);
    for (Period lapse : shift.overview.unwatched()) {
      box("bar", "unwatched", lapse, EVENTS_FOOT, EVENTS_FOOT + 6);
      box("span", "unwatched", lapse, EVENTS_FOOT, foot);
      svg.key("Not watched", "unwatched");
    }
    drawTreatments();
    drawMarks(
        shift.notes().stream().filter(note -> !note.detail().treatment()).toList(),
        "Note",
        "series2",
        6);
    drawMarks(shift.falseAlarms(), "False alarm", "series5", 10);
    drawMarks(shift.possible(), "Possible seizure", "possible", 10);
    drawMarks(shift.seizures(), "Seizure, with its number", "seizure", 18);
    double free = 0;
    List<Mark> seizures = shift.seizures();
    for (int i = 0; i < seizures.size(); i++) {
      double at = x(seizures.get(i).onset());
      if (at >= free) {
        svg.text(Integer.toString(i + 1), "start", at, 12, 0);
        free = at + 22;
      }
    }
  }

  private void drawMarks(List<Mark> marks, String name, String colour, int height) {
    for (Mark mark : marks) {
      box("bar", colour, shift.span(mark), EVENTS_FOOT - height, EVENTS_FOOT);
      svg.key(name, colour);
    }
  }

  private Row row(String name, String unit, DoubleUnaryOperator share, double... ticks) {
    return row(name, unit, RIGHT, share, ticks);
  }

  private Row row(
      String name, String unit, int gridUntil, DoubleUnaryOperator share, double... ticks) {
    var row = new Row(nextTop, share);
    nextTop += ROW + GAP;
    svg.text(name, "start", 0, row.top + ROW / 2.0 - 4, 0);
    svg.text(unit, "start", 0, row.top + ROW / 2.0 + 13, 0);
    for (double tick : ticks) {
      svg.line("grid", LEFT - 4, row.y(tick), gridUntil, row.y(tick));
      svg.text(Numbers.plain(tick), "end", LEFT - 7, row.y(tick) + 4, 0);
    }
    return row;
  }

  /** A level line across each column that has a value. */
  private void step(String style, String colour, Row row, double[] values) {
    svg.curve(
        style,
        colour,
        IntStream.range(0, 2 * values.length).mapToDouble(i -> edge((i + 1) / 2)).toArray(),
        IntStream.range(0, 2 * values.length).mapToDouble(i -> row.y(values[i / 2])).toArray());
  }

  /** Fills each column between two heights, unless one is undefined. */
  private void fill(String colour, IntToDoubleFunction from, IntToDoubleFunction to) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int i = 0; i < columns.size(); i++) {
      double start = from.applyAsDouble(i);
      double end = to.applyAsDouble(i);
      if (Math.abs(end - start) > 0) {
        x.add(edge(i)).add(edge(i + 1)).add(edge(i + 1)).add(edge(i)).add(Double.NaN);
        y.add(start).add(start).add(end).add(end).add(Double.NaN);
      }
    }
    svg.curve("bar", colour, x.build().toArray(), y.build().toArray());
  }

  /** At least two pixels wide, so that a few seconds show in a day. */
  private void box(String style, String colour, Period period, double top, double bottom) {
    double left = x(period.from());
    svg.box(style, colour, left, top, Math.max(left + 2, x(period.to())), bottom);
  }

  private static boolean has(Shift shift, Measure measure) {
    return shift.overview.columns().stream()
        .anyMatch(
            column -> column.trends() != null && Double.isFinite(column.trends().value(measure)));
  }

  private double[] values(Measure measure) {
    return values(column -> column.trends() == null ? Double.NaN : column.trends().value(measure));
  }

  private double[] values(ToDoubleFunction<Overview.Column> value) {
    return columns.stream().mapToDouble(value).toArray();
  }

  private double columnPixels() {
    return shift.overview.stepSeconds() / shift.period.seconds() * (RIGHT - LEFT);
  }

  private double edge(int column) {
    return Math.min(RIGHT, LEFT + column * columnPixels());
  }

  private double x(double at) {
    double share = (at - shift.period.from()) / shift.period.seconds();
    return LEFT + Math.max(0, Math.min(1, share)) * (RIGHT - LEFT);
  }

  private static String name(Side side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}
