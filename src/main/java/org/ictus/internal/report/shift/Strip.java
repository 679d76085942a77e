package org.ictus.internal.report.shift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.view.Montage;
import org.ictus.internal.reading.view.Traces;
import org.ictus.internal.reading.view.View;
import org.ictus.internal.report.Drawing;
import org.ictus.internal.stay.Mark;

/** A page of EEG as readers expect it: double banana, negative up, a line each second. */
final class Strip {
  private static final int SECONDS = 15;

  /** How much of the page with the onset comes before it. */
  private static final int LEAD_SECONDS = 5;

  private static final View VIEW =
      new View(
          Montage.DOUBLE_BANANA, View.HIGH_PASS_HZ, View.LOW_PASS_HZ, List.of(50.0, 60.0), 200);
  private static final int[] SCALES_MICROVOLTS = {50, 100, 150, 200, 300, 500, 1000, 2000, 5000};
  private static final int MOST_TRACES = 24;
  private static final int LEFT = 90;
  private static final int WIDTH = 975;
  private static final int TOP = 20;
  private static final int BOTTOM = 22;
  private static final int CHAIN_GAP = 7;
  private static final double CLIPPED_AT_ROWS = 2.5;

  private final Traces traces;
  private final Period page;
  private final int microvoltsPerRow;
  private final int rowHeight;
  private final int[] middles;
  private final int foot;
  private final Drawing svg;

  private Strip(Traces traces, Period page, int microvoltsPerRow, String title, boolean explained) {
    this.traces = traces;
    this.page = page;
    this.microvoltsPerRow = microvoltsPerRow;
    middles = new int[Math.min(MOST_TRACES, traces.labels().size())];
    rowHeight = Math.max(18, 120 / middles.length);
    int y = TOP + CHAIN_GAP;
    for (int i = 0; i < middles.length; i++) {
      y += i > 0 && !traces.chains().get(i).equals(traces.chains().get(i - 1)) ? CHAIN_GAP : 0;
      middles[i] = y + rowHeight / 2;
      y += rowHeight;
    }
    foot = y + CHAIN_GAP;
    String note =
        "%s, 1-70 Hz, notches at 50 and 60 Hz, negative up.%s"
            .formatted(
                traces.montage() == Montage.RECORDED ? "As recorded" : "Double banana",
                middles.length < traces.labels().size()
                    ? " The first %d of %d traces."
                        .formatted(middles.length, traces.labels().size())
                    : "");
    svg = new Drawing(title, explained ? note : "", LEFT + WIDTH + 45, foot + BOTTOM);
  }

  /**
   * The page with a seizure's onset, the one before it, since a seizure can begin earlier than it
   * was seen, and one from its middle. They share one gain. There are none if its EEG is no longer
   * kept.
   */
  static List<Drawing> around(Reading reading, Mark mark, ShiftClock clock, String name) {
    var pages = new LinkedHashMap<Period, Traces>();
    Period seizure = mark.period(reading.now());
    double first = Math.max(Math.floor(clock.start()), Math.floor(seizure.from()) - LEAD_SECONDS);
    double middle =
        Math.max(first + SECONDS, Math.floor((seizure.from() + seizure.to() - SECONDS) / 2));
    for (double from :
        middle < seizure.to()
            ? List.of(first - SECONDS, first, middle)
            : List.of(first - SECONDS, first)) {
      var page = new Period(from, from + SECONDS);
      Traces.of(reading, page, VIEW).ifPresent(traces -> pages.put(page, traces));
    }
    int scale = scale(pages.values());
    var drawings = new ArrayList<Drawing>();
    pages.forEach(
        (page, traces) -> {
          String part = page.from() < first ? "before" : page.from() > first ? "middle" : "onset";
          var strip =
              new Strip(
                  traces,
                  page,
                  scale,
                  name + ": " + part,
                  /* explained= */ drawings.size() == pages.size() - 1);
          strip.drawSeconds(clock);
          strip.drawSeizure(seizure);
          IntStream.range(0, strip.middles.length).forEach(strip::drawTrace);
          strip.drawScale();
          drawings.add(strip.svg);
        });
    return drawings;
  }

  private static int scale(Collection<Traces> pages) {
    double large =
        Statistics.quantile(
            pages.stream()
                .flatMap(page -> Arrays.stream(page.microvolts()))
                .flatMapToDouble(DoubleStream::of)
                .map(Math::abs),
            0.96);
    return IntStream.of(SCALES_MICROVOLTS)
        .filter(scale -> !(scale < 2 * large))
        .findFirst()
        .orElse(10_000);
  }

  private void drawSeconds(ShiftClock clock) {
    for (int second = 0; second <= SECONDS; second++) {
      double at = page.from() + second;
      svg.line("grid", x(at), TOP, x(at), foot);
      if (second % 3 == 0 && at >= clock.start()) {
        svg.text(clock.ofDay(at), "middle", x(at), foot + 18, 0);
      }
    }
  }

  private void drawSeizure(Period seizure) {
    Period shown = seizure.within(page);
    svg.box("bar", "seizure", x(shown.from()), TOP - 4, x(shown.to()), TOP);
    if (seizure.from() >= page.from() && seizure.from() < page.to()) {
      double onset = x(seizure.from());
      svg.curve("dashed", "seizure", new double[] {onset, onset}, new double[] {TOP, foot});
      svg.text("onset", "end", onset - 4, TOP - 2, 0);
    }
  }

  /** Each pixel across gets its samples' two extremes, so that no spike is lost. */
  private void drawTrace(int row) {
    double[] trace = traces.microvolts()[row];
    int step = (int) Math.max(1, Math.round(traces.rateHz() * SECONDS / WIDTH));
    double start = traces.start();
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int from = 0; from < trace.length; from += step) {
      int low = from;
      int high = from;
      for (int i = from; i < Math.min(trace.length, from + step); i++) {
        low = trace[i] < trace[low] ? i : low;
        high = trace[i] > trace[high] ? i : high;
      }
      for (int i : new int[] {Math.min(low, high), Math.max(low, high)}) {
        double rows = trace[i] / microvoltsPerRow;
        x.add(x(start + i / traces.rateHz()));
        y.add(
            middles[row] + rowHeight * Math.max(-CLIPPED_AT_ROWS, Math.min(CLIPPED_AT_ROWS, rows)));
      }
    }
    String side = traces.sides().get(row);
    String colour = side.equals("left") || side.equals("right") ? side : "ink";
    boolean leftOut = traces.leftOut().get(row);
    svg.curve("trace", leftOut ? "series6" : colour, x.build().toArray(), y.build().toArray());
    svg.text(traces.labels().get(row), "end", LEFT - 8, middles[row] + 4, 0);
    if (leftOut) {
      svg.text("left out", "start", LEFT + 4, middles[row] - 4, 0);
    }
  }

  private void drawScale() {
    int x = LEFT + WIDTH + 12;
    svg.line("whisker", x, foot - rowHeight, x, foot);
    svg.text(microvoltsPerRow + " µV", "start", x + 18, foot, -90);
  }

  private double x(double at) {
    return LEFT + (at - page.from()) / SECONDS * WIDTH;
  }
}
