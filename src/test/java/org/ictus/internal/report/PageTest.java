package org.ictus.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ictus.internal.study.Progress;
import org.junit.jupiter.api.Test;

class PageTest {
  private static final String MARKUP = "<img src=x>\"%s";

  private static String html(Chart chart) {
    return new Page("").charts(chart).html();
  }

  @Test
  void everyTextStaysText() {
    Chart chart =
        new Chart(MARKUP, MARKUP, MARKUP)
            .categories(List.of(MARKUP))
            .bars(MARKUP, new double[] {1});

    String html =
        new Page(MARKUP)
            .heading(MARKUP)
            .paragraph(MARKUP)
            .caution(MARKUP)
            .code(MARKUP)
            .figures(new Page.Figure(MARKUP, MARKUP))
            .table(new Table(MARKUP).row(MARKUP))
            .charts(chart)
            .html();

    assertThat(html).doesNotContain("<img").contains("&lt;img src&#x3D;x&gt;&quot;%s");
  }

  @Test
  void anUndefinedValueBreaksALine() {
    String html =
        html(
            new Chart("", "", "")
                .line(
                    "score", new double[] {0, 1, 2, 3, 4}, new double[] {0, 1, Double.NaN, 1, 0}));

    assertThat(html).doesNotContain("NaN").containsPattern("d=\"(m\\d+([ -]\\d+){3}){2}\"");
  }

  @Test
  void emptyAndConstantChartsStillHaveAxes() {
    assertThat(html(new Chart("", "", ""))).doesNotContain("NaN").contains(">1.0<");
    assertThat(html(new Chart("", "", "").points("", new double[] {5}, new double[] {0})))
        .doesNotContain("NaN")
        .contains("class=\"big-dot\"");
  }

  @Test
  void ticksAreRoundNumbersAroundTheValues() {
    assertThat(Axis.around(DoubleStream.of(0.13, 0.67), 0, 100).ticks())
        .map(BigDecimal::toPlainString)
        .containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
  }

  @Test
  void aTerminalTableSetsNumbersToTheRight() {
    Table table = new Table("set", "mean").row("healthy", "7.5").row("S\u001b", "100.0");

    assertThat(table.text()).isEqualTo("set       mean\nhealthy    7.5\nS?       100.0\n");
  }

  @Test
  void progressEndsWithTheFullCount() {
    var err = new StringWriter();
    try (Progress progress = Progress.start(new PrintWriter(err), "Counting", 2)) {
      progress.step();
      progress.step();
    }

    assertThat(err.toString()).contains("Counting").contains("2/2");
  }
}
