package org.ictus.internal.papers;

import java.util.List;
import java.util.function.Supplier;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.report.Chart;
import org.ictus.internal.report.Page;

/**
 * What a study measured.
 *
 * @param cautions what a reader must know before trusting the figures
 * @param charts drawn only if a report is wanted
 */
public record Outcome(
    Study study, int repeats, Cells cells, List<String> cautions, Supplier<List<Chart>> charts) {
  public String text() {
    var text = new StringBuilder(study.title() + "\n" + study.source() + "\n" + reading() + "\n");
    cells
        .byProtocol()
        .forEach((name, group) -> text.append("\n" + asRun(name) + "\n" + group.listing().text()));
    text.append('\n');
    cautions.forEach(caution -> text.append(SafeText.terminal(caution)).append('\n'));
    return text.toString();
  }

  public String json() {
    record Result(String paper, int repeats, List<String> cautions, List<Cell> cells) {}
    return Json.line(new Result(study.id(), repeats, cautions, cells.all()));
  }

  public Page page() {
    Page page = new Page(study.title()).paragraph(study.source());
    cautions.forEach(page::caution);
    page.code("ictus reproduce " + study.id() + " --data DIR --repeats " + repeats);
    page.heading("Figures, from our numbers").charts(charts.get().toArray(Chart[]::new));
    page.heading("Tables").paragraph(reading());
    cells.byProtocol().forEach((name, group) -> page.subheading(asRun(name)).table(group.grid()));
    return page;
  }

  private String reading() {
    return "Scores are per cent: the mean and standard deviation over %s %s."
        .formatted(repeats, repeats == 1 ? "shuffle" : "shuffles");
  }

  /** A protocol's name with the number of repeats that were run in place of its standard one. */
  private String asRun(String protocol) {
    return protocol.replaceFirst(
        "\\b" + study.standardRepeats() + "(?= x | random)", Integer.toString(repeats));
  }
}
