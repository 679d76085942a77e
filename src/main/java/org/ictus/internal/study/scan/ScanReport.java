package org.ictus.internal.study.scan;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.study.report.Chart;
import org.ictus.internal.study.report.Page;
import org.ictus.internal.study.report.Table;

/** One page about a batch: each recording's score over time, and the EEG of each detection. */
public final class ScanReport {
  // Beyond these a browser would struggle with the page.
  private static final int MAX_EXCERPTS = 200;
  private static final int MAX_CHARTS = 500;

  private final Page page = new Page("Seizure scan");
  private final LabelFinder finder = new LabelFinder();
  private final Set<Detection> drawn = Collections.newSetFromMap(new IdentityHashMap<>());

  private ScanReport() {}

  public static void write(Batch.Result result, Path file) {
    var report = new ScanReport();
    report.overview(result);
    List<Scan> scans =
        result.scans().stream()
            .sorted(Comparator.comparing(scan -> scan.detections().isEmpty()))
            .toList();
    scans.stream().limit(MAX_CHARTS).forEach(report::recording);
    report.page.write(file);
  }

  /** One row a recording, for the page and the terminal. */
  public static Table table(List<Scan> scans) {
    var table = new Table("Recording", "Length (s)", "Blind (s)", "Degraded (s)", "Seizures");
    for (Scan scan : scans) {
      table.row(
          scan.recording().path().toString(),
          Numbers.fixed(scan.recording().durationSeconds(), 1),
          Numbers.fixed(scan.blindSeconds(), 1),
          Numbers.fixed(scan.degradedSeconds(), 1),
          Integer.toString(scan.detections().size()));
    }
    return table;
  }

  private void overview(Batch.Result result) {
    List<Scan> scans = result.scans();
    List<Detection> all = scans.stream().flatMap(scan -> scan.detections().stream()).toList();
    all.stream()
        .sorted(Comparator.comparingDouble(Detection::peakScore).reversed())
        .limit(MAX_EXCERPTS)
        .forEach(drawn::add);
    page.caution(
            "These are a detector's findings. They are not labels or a diagnosis until a person has reviewed them.")
        .figures(
            new Page.Figure(Integer.toString(all.size()), "detections"),
            new Page.Figure(Integer.toString(scans.size()), "recordings scanned"),
            new Page.Figure(
                span(scans.stream().mapToDouble(scan -> scan.recording().durationSeconds()).sum()),
                "of EEG"),
            new Page.Figure(
                span(scans.stream().mapToDouble(Scan::blindSeconds).sum()),
                "blind, where a seizure would be missed"),
            new Page.Figure(Integer.toString(result.failures().size()), "files not scanned"));
    result.failures().forEach(failure -> page.caution(failure.reason()));
    page.table(table(scans));
    if (all.size() > MAX_EXCERPTS || scans.size() > MAX_CHARTS) {
      page.caution(
          "This page draws at most %d recordings and the %d strongest detections. Scan fewer files at a time to see the rest."
              .formatted(MAX_CHARTS, MAX_EXCERPTS));
    }
  }

  private void recording(Scan scan) {
    page.heading(scan.recording().path().toString());
    scan.notes().forEach(page::paragraph);
    page.charts(scoreChart(scan));
    for (Excerpt excerpt :
        Excerpt.cut(scan, scan.detections().stream().filter(drawn::contains).toList())) {
      Detection found = excerpt.detection;
      String caption =
          "Detection from %s s to %s s; alarm at %s s; peak score %s"
              .formatted(
                  Numbers.fixed(found.onsetSeconds(), 1),
                  Numbers.fixed(found.endSeconds(), 1),
                  Numbers.fixed(found.raisedSeconds(), 1),
                  Numbers.fixed(found.peakScore(), 2));
      page.drawings(ExcerptPlot.figure(excerpt, caption));
    }
  }

  private Chart scoreChart(Scan scan) {
    double seconds = scan.recording().durationSeconds();
    boolean inHours = seconds > 7200;
    double unit = inHours ? 3600 : 1;
    Chart chart =
        new Chart(
                "Score over time, model " + scan.model().name(),
                inHours ? "Hours" : "Seconds",
                "Score")
            .wide()
            .xRange(0, seconds / unit)
            .line(
                "Score",
                Arrays.stream(scan.trace().seconds())
                    .map(at -> Math.min(at, seconds) / unit)
                    .toArray(),
                scan.trace().scores())
            .dashed(
                "Threshold",
                new double[] {0, seconds / unit},
                new double[] {scan.threshold(), scan.threshold()});
    scan.detections()
        .forEach(
            found ->
                chart.span("Detected", found.onsetSeconds() / unit, found.endSeconds() / unit));
    // A bar above the scores: a second shading would mix with the first.
    double top = Math.max(scan.threshold(), scan.trace().highest()) + 0.4;
    for (LabelledEvent seizure : labelled(scan)) {
      double[] ends = {seizure.onsetSeconds() / unit, seizure.endSeconds() / unit};
      chart
          .line("Labelled seizure", ends, new double[] {top, top})
          .points("Labelled seizure", ends, new double[] {top, top});
    }
    scan.blind()
        .forEach(gap -> chart.span("Blind", gap.onsetSeconds() / unit, gap.endSeconds() / unit));
    return chart;
  }

  private List<LabelledEvent> labelled(Scan scan) {
    try {
      Labels labels = finder.find(scan.recording().path(), scan.recording().contents());
      return labels == null ? List.of() : labels.seizures();
    } catch (BadInputException refused) {
      page.caution("The labels are not shown. " + refused.getMessage());
      return List.of();
    }
  }

  private static String span(double seconds) {
    return seconds < 3600
        ? Numbers.fixed(seconds, 0) + " s"
        : Numbers.fixed(seconds / 3600, 1) + " h";
  }
}
