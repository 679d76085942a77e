package org.ictus.internal.study.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.common.Csv;
import org.ictus.internal.detect.Decision;

/** Every window's score as CSV, with the score of each analysed channel beside it. */
final class ScoreTable implements Consumer<Decision> {
  private static final List<String> COLUMNS = List.of("time_s", "score", "threshold", "state");

  private final CsvFile.Rows rows;
  private final int channels;
  private final double hopSeconds;
  private double lastSeconds = Double.NaN;

  private ScoreTable(Scanner scanner, CsvFile.Rows rows) {
    this.rows = rows;
    channels = scanner.analysedLabels().size();
    hopSeconds = scanner.hopSeconds();
    rows.add(Stream.concat(COLUMNS.stream(), scanner.analysedLabels().stream()).toList());
  }

  /** Runs the scan, and writes its scores meanwhile. */
  static Scan write(Scanner scanner, Path file) {
    var scan = new AtomicReference<Scan>();
    CsvFile.write(
        file, COLUMNS, rows -> scan.set(scanner.onDecision(new ScoreTable(scanner, rows)).run()));
    return Objects.requireNonNull(scan.get());
  }

  @Override
  public void accept(Decision decision) {
    // Without rows of its own, a gap would be drawn across as if it had been watched.
    for (double at = lastSeconds + hopSeconds;
        at < decision.endSeconds() - hopSeconds / 2;
        at += hopSeconds) {
      addRow(at, Double.NaN, decision.threshold(), BedState.BLIND.id(), channel -> Double.NaN);
    }
    lastSeconds = decision.endSeconds();
    addRow(
        lastSeconds,
        decision.score(),
        decision.threshold(),
        state(decision),
        decision::channelScore);
  }

  private String state(Decision decision) {
    if (Double.isNaN(decision.score())) {
      return BedState.BLIND.id();
    }
    if (decision.inPossibleSeizure()) {
      return decision.inSeizure() ? "seizure" : "possible";
    }
    boolean whole = IntStream.range(0, channels).allMatch(decision::usable);
    return (whole ? BedState.MONITORING : BedState.DEGRADED).id();
  }

  private void addRow(
      double seconds, double score, double threshold, String state, IntToDoubleFunction byChannel) {
    var cells =
        new ArrayList<Object>(
            List.of(Csv.plain(seconds), Csv.plain(score), Csv.plain(threshold), state));
    for (int channel = 0; channel < channels; channel++) {
      cells.add(Csv.plain(byChannel.applyAsDouble(channel)));
    }
    rows.add(cells);
  }
}
