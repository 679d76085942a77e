package org.ictus.internal.study.scan;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.report.Page;
import org.ictus.internal.report.Table;
import org.ictus.internal.report.shift.SeizureEeg;
import org.ictus.internal.report.shift.Shift;
import org.ictus.internal.report.shift.ShiftClock;
import org.ictus.internal.report.shift.ShiftReport;

/** One page about a batch: a table of its recordings, and then each one's own report. */
public final class ScanReport {
  // Beyond these a browser would struggle with the page.
  private static final int MOST_RECORDINGS = 200;
  private static final int MOST_SEIZURES_DRAWN = 100;

  /** It holds what is drawn and not the scores and trends, which would fill the heap. */
  private record Section(int place, Recording recording, Page summary, SeizureEeg eeg) {}

  private final NavigableSet<Section> sections =
      new TreeSet<>(
          Comparator.comparing((Section section) -> section.eeg.seizures().isEmpty())
              .thenComparingInt(Section::place));

  /** Takes an analysed recording, with its place in the batch. Any thread. */
  void add(int place, Scan scan, FileReading reading) {
    Shift shift = Shift.whole(reading);
    var summary = new Page("").heading(scan.recording().path().toString());
    scan.notes().forEach(summary::paragraph);
    reading.warnings().forEach(summary::caution);
    new ShiftReport(shift).addSummary(summary);
    synchronized (sections) {
      sections.add(new Section(place, scan.recording(), summary, SeizureEeg.of(shift)));
      if (sections.size() > MOST_RECORDINGS) {
        sections.pollLast();
      }
    }
  }

  /** Call it once the batch has ended. */
  void write(Batch.Result result, Path file) {
    Page page = overview(result);
    int room = MOST_SEIZURES_DRAWN;
    for (Section section : sections) {
      page.append(section.summary);
      room -= section.eeg.addTo(page, FileReading.open(section.recording), room);
    }
    page.write(file);
  }

  /** One row a recording, for the page and the terminal. */
  public static Table table(List<Scan> scans) {
    var table =
        new Table("Recording", "Length (s)", "Blind (s)", "Degraded (s)", "Seizures", "Possible");
    for (Scan scan : scans) {
      table.row(
          scan.recording().path().toString(),
          Numbers.fixed(scan.recording().durationSeconds(), 1),
          Numbers.fixed(scan.blindSeconds(), 1),
          Numbers.fixed(scan.degradedSeconds(), 1),
          Integer.toString(scan.detections().size()),
          Long.toString(scan.possibleOnly()));
    }
    return table;
  }

  private static Page overview(Batch.Result result) {
    List<Scan> scans = result.scans();
    int detections = scans.stream().mapToInt(scan -> scan.detections().size()).sum();
    double seconds = scans.stream().mapToDouble(scan -> scan.recording().durationSeconds()).sum();
    var page =
        new Page("Seizure scan")
            .caution(
                "These are a detector's findings. They are not labels or a diagnosis until a person has reviewed them.")
            .figures(
                new Page.Figure(Integer.toString(detections), "detections"),
                new Page.Figure(Integer.toString(scans.size()), "recordings scanned"),
                new Page.Figure(ShiftClock.length(seconds), "of EEG"),
                new Page.Figure(
                    ShiftClock.length(scans.stream().mapToDouble(Scan::blindSeconds).sum()),
                    "blind, besides the seconds that each start takes"),
                new Page.Figure(Integer.toString(result.failures().size()), "files not scanned"));
    result.failures().forEach(failure -> page.caution(failure.reason()));
    page.table(table(scans));
    if (scans.size() > MOST_RECORDINGS) {
      page.caution(
          "Only %d recordings are drawn, those with seizures first. Scan fewer files at a time to see the rest."
              .formatted(MOST_RECORDINGS));
    }
    return page;
  }
}
