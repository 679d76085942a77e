package org.ictus.internal.study.scan;

import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.pattern.PatternStream;
import org.ictus.internal.recording.Recording;

/** The patterns of one recording. */
final class PatternSearch {
  private final List<PatternSpan> spans = new ArrayList<>();
  private final PatternStream stream;

  PatternSearch(Recording recording) {
    stream = new PatternStream(recording.layout(), spans::add);
  }

  /** Others may {@link PatternStream#share} it. */
  PatternStream stream() {
    return stream;
  }

  /** Call it after the last block. */
  List<PatternSpan> spans() {
    stream.finish();
    return spans;
  }

  double soughtSeconds() {
    return stream.soughtSeconds();
  }
}
