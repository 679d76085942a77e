package org.ictus.internal.recording.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Annotation;
import org.ictus.internal.recording.contents.BonnName;
import org.ictus.internal.recording.contents.Breaks;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.contents.Format;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.contents.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Opens a text file of samples. It is read once here, so that a fault shows before any analysis.
 */
public final class TableFile {
  private static final double BONN_RATE_HZ = 173.61;
  private static final int BONN_SAMPLES = 4097;
  private static final int MAX_EVENT_CHARS = 400;

  private record Event(long row, String text) {}

  private final Path file;
  private final TableLayout layout;
  private final @Nullable Charset encoding;
  private final List<String> notes;
  private final List<Event> events = new ArrayList<>();
  private long rowCount;
  private double largestValue;
  private boolean sawFraction;

  private TableFile(Path file, TableLayout layout, @Nullable Charset encoding) {
    this.encoding = encoding;
    this.file = file;
    this.layout = layout;
    notes = new ArrayList<>(layout.notes());
  }

  /** As {@link #holdsRows}, for a file that may be anything. */
  public static boolean isTable(Path file) {
    try {
      return holdsRows(file);
    } catch (BadInputException notText) {
      return false;
    }
  }

  /** Whether a text file goes on as rows of numbers, and not as prose. */
  public static boolean holdsRows(Path file) {
    List<TableHead.Line> rows = TableHead.read(file, null).rows();
    return rows.size() > 2 && rows.stream().limit(3).allMatch(TableHead.Line::looksLikeRow);
  }

  public static Contents read(Path file, InputOverrides overrides) {
    TableHead head = TableHead.read(file, overrides.encoding());
    head.requireRows(file);
    var table =
        new TableFile(
            file,
            OpenBciLayout.recognises(head)
                ? OpenBciLayout.of(file, head)
                : new LayoutDetector(file, head, overrides).detect(),
            overrides.encoding());
    RowClock clock = table.clock(head, overrides.rateHz());
    table.scan(clock);
    return table.contents(clock, overrides.rateHz());
  }

  private RowClock clock(TableHead head, @Nullable Double givenRateHz) {
    if (layout.format() == Format.OPENBCI && layout.timeColumn() == 0) {
      return layout.signals().size() == OpenBciLayout.CYTON_CHANNELS
          ? new PacketCounter()
          : RowClock.NONE;
    }
    return layout.timeColumn() == TableLayout.NONE
        ? RowClock.NONE
        : TimeColumn.of(
            file, layout, firstSteps(head.rows().size(), givenRateHz), givenRateHz, notes);
  }

  /** Between the times of the first rows, in ascending order. */
  private double[] firstSteps(int rowsToProbe, @Nullable Double givenRateHz) {
    DoubleStream.Builder found = DoubleStream.builder();
    try (TableRows rows = rows()) {
      for (int i = 0; i < rowsToProbe && rows.next(); i++) {
        found.add(rows.time(/* required= */ givenRateHz == null));
      }
    }
    double[] times = found.build().toArray();
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private TableRows rows() {
    return new TableRows(file, layout, encoding);
  }

  private void scan(RowClock clock) {
    try (TableRows rows = rows()) {
      for (; rows.next(this::addEvent); rowCount++) {
        for (TableLayout.Column column : layout.signals()) {
          double value = rows.value(column);
          largestValue = Math.max(largestValue, Math.abs(value));
          sawFraction |= value != Math.rint(value);
        }
        clock.observe(rows, rowCount);
      }
      notes.addAll(rows.notes());
      notes.addAll(clock.notes());
      if (rows.cutShort()) {
        notes.add("The file is cut short in its last row, which is left out.");
      }
      if (rows.sawLongRow() && layout.format() != Format.OPENBCI) {
        notes.add(
            "Some rows go on past column "
                + layout.shape().width()
                + ". Those cells have no heading, and are left out.");
      }
    }
  }

  private void addEvent(String text) {
    if (!text.isEmpty()) {
      events.add(new Event(rowCount, text.substring(0, Math.min(text.length(), MAX_EVENT_CHARS))));
      Limits.checkEvents(file, events.size(), "events");
    }
  }

  private Contents contents(RowClock clock, @Nullable Double givenRateHz) {
    boolean bonn = isBonn();
    double rateHz = givenRateHz == null ? ownRateHz(clock, bonn) : givenRateHz;
    List<RowClock.Skip> skips = clock.skips(rateHz);
    var gaps = new ArrayList<Gap>();
    var skippedBefore = new TreeMap<>(Map.of(0L, 0L));
    long skipped = 0;
    for (RowClock.Skip skip : skips) {
      gaps.add(new Gap((skip.row() + skipped) / rateHz, skip.samples() / rateHz));
      skipped += skip.samples();
      skippedBefore.put(skip.row(), skipped);
    }
    // A value beyond the default range shows that the gain was lower, and the rails unknown.
    double rail =
        layout.format() == Format.OPENBCI && largestValue < OpenBciLayout.RAIL_MICROVOLTS + 1
            ? OpenBciLayout.RAIL_MICROVOLTS
            : Double.POSITIVE_INFINITY;
    DoubleUnaryOperator secondsOfRow =
        row -> (row + skippedBefore.floorEntry((long) row).getValue()) / rateHz;
    boolean otherText =
        layout.format() == Format.BONN
            && !(bonn && (rateHz == BONN_RATE_HZ || BonnName.setOf(file).isPresent()));
    return new Contents(
        otherText ? Format.TABLE : layout.format(),
        null,
        0,
        (rowCount + skipped) / rateHz,
        layout.signals().stream()
            .map(
                column ->
                    new Signal(
                        column.label(),
                        column.unit(),
                        rateHz,
                        rowCount,
                        -rail,
                        rail,
                        0,
                        Signal.Role.BY_LABEL))
            .toList(),
        events.stream()
            .map(
                event ->
                    new Annotation(
                        secondsOfRow.applyAsDouble((double) event.row), Double.NaN, event.text))
            .toList(),
        List.of(),
        Breaks.of(gaps, clock.splicedRows().stream().map(secondsOfRow::applyAsDouble).toList()),
        notes,
        (indices, firstSample) ->
            new TableReader(
                rows(),
                Arrays.stream(indices).mapToObj(layout.signals()::get).toList(),
                skips,
                rowCount,
                firstSample));
  }

  /** By its name, unless it is too long; or as 4,097 whole numbers, if it was renamed. */
  private boolean isBonn() {
    return layout.format() == Format.BONN
        && (BonnName.setOf(file).isPresent()
            ? rowCount <= BONN_SAMPLES
            : rowCount == BONN_SAMPLES && !sawFraction);
  }

  private double ownRateHz(RowClock clock, boolean bonn) {
    double timedHz = clock.rateHz();
    double statedHz = layout.statedRateHz();
    if (clock.comesInBursts() && Math.abs(timedHz / statedHz - 1) < 0.1) {
      return statedHz;
    }
    if (Math.abs(timedHz / statedHz - 1) > 0.02) {
      throw new BadInputException(
          "%s states a rate of %s Hz, but its time column shows %s Hz. Give the true one with --rate."
              .formatted(file, Numbers.plain(statedHz), Numbers.plain(timedHz)));
    }
    if (clock.comesInBursts() && timedHz > 0) {
      notes.add(
          "The times come in bursts, so the rate is uncertain. %s Hz is used; if that is wrong, give --rate."
              .formatted(Numbers.plain(timedHz)));
    }
    if (timedHz > 0 || statedHz > 0) {
      return timedHz > 0 ? timedHz : statedHz;
    }
    if (!bonn) {
      throw new BadInputException(
          file
              + " does not say its sampling rate, and no column of times shows it. Give --rate HZ.");
    }

    return BONN_RATE_HZ;
  }
}
