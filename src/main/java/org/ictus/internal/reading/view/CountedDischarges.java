package org.ictus.internal.reading.view;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.ictus.internal.common.Period;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.KeptReader;
import org.ictus.internal.stay.Timeline;

/**
 * The discharges that Ictus counts in a page of EEG, so that a reader can check a pattern by eye.
 * They are not stored, but counted again.
 */
public final class CountedDischarges {
  /** The count looks back over ten seconds, and its filters take a few more to settle. */
  private static final double BEFORE_SECONDS = 16;

  private static final double AFTER_SECONDS = 6;

  /** Each is counted several times, and not always at the same phase. */
  private static final double SAME_SECONDS = 0.28;

  private CountedDischarges() {}

  /** Their times, in order. There are none outside the marks of periodic discharges. */
  public static List<Double> in(Reading reading, Period page) {
    double now = reading.now();
    List<Period> marked =
        page.parts(
            Period.union(
                reading.marks().stream()
                    .filter(
                        mark ->
                            Optional.ofNullable(mark.pattern())
                                .filter(PatternKind::periodic)
                                .isPresent())
                    .map(mark -> mark.period(now))
                    .toList()));
    var counted = new TreeSet<Double>();
    for (Timeline stream : marked.isEmpty() ? List.<Timeline>of() : reading.kept().streams()) {
      Period read =
          page.widened(BEFORE_SECONDS, AFTER_SECONDS).within(reading.kept().period(stream));
      if (read.overlaps(page)) {
        count(reading, stream, read, counted);
      }
    }
    return counted.stream()
        .filter(at -> marked.stream().anyMatch(part -> part.from() <= at && at <= part.to()))
        .toList();
  }

  private static void count(
      Reading reading, Timeline stream, Period read, NavigableSet<Double> counted) {
    try (var reader = new KeptReader(reading.kept(), stream, read, reading.leftOut())) {
      var patterns = new PatternStream(reader.layout(), span -> {});
      patterns.onDischarges(
          times ->
              times.stream()
                  .map(seconds -> read.from() + seconds * stream.pace())
                  .filter(at -> counted.subSet(at - SAME_SECONDS, at + SAME_SECONDS).isEmpty())
                  .forEach(counted::add));
      for (var block = new SampleBlock(); reader.read(block); ) {
        patterns.accept(block);
      }
    }
  }
}
