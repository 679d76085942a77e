package org.ictus.internal.trend;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Spliced;

/** The patterns and the background of some EEG. */
record Findings(List<PatternSpan> patterns, Background background, double soughtSeconds) {
  static Findings of(StreamLayout layout, Consumer<Consumer<SampleBlock>> feeder) {
    var spans = new ArrayList<PatternSpan>();
    var survey = new Background.Survey();
    var patterns = new PatternStream(layout, spans::add);
    var trends = new TrendStream(patterns, survey);
    feeder.accept(trends::accept);
    trends.finish();
    return new Findings(spans, survey.finish(), (double) patterns.soughtSeconds());
  }

  static Findings of(Patient patient) {
    return of(patient.layout(), to -> patient.feed(500, to));
  }

  static Findings of(Path file) {
    return of(Spliced.read(file).patient());
  }

  /** With each sample times a gain that depends on its time, and some noise in every channel. */
  static Findings ofGated(Patient patient, DoubleUnaryOperator gainAt, double noiseMicrovolts) {
    var random = new Random(1);
    return of(
        patient.layout(),
        to ->
            patient.feed(
                500,
                block -> {
                  double[] values = new double[block.count() * block.channels()];
                  Arrays.setAll(
                      values,
                      i ->
                          noiseMicrovolts * random.nextGaussian()
                              + block.microvolts()[block.offset() + i]
                                  * gainAt.applyAsDouble(
                                      (block.firstSample() + Math.floorDiv(i, block.channels()))
                                          / patient.layout().rateHz()));
                  var gated = new SampleBlock();
                  gated.wrap(values, 0, block.channels(), block.count());
                  gated.place(block.firstSample(), 0, 0);
                  to.accept(gated);
                }));
  }

  /** The pattern that fills most of a period. */
  Optional<PatternSpan> mainPattern(double from, double to) {
    ToDoubleFunction<PatternSpan> overlap =
        span -> Math.min(to, span.endSeconds()) - Math.max(from, span.onsetSeconds());
    return patterns.stream()
        .filter(span -> overlap.applyAsDouble(span) > 0)
        .max(Comparator.comparingDouble(overlap));
  }

  double patternSeconds() {
    return patterns.stream().mapToDouble(PatternSpan::durationSeconds).sum();
  }
}
