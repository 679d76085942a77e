package org.ictus.internal.dataset.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictus.internal.common.BadInputException;

/** Joins each mark of a seizure's start to the mark of its end. */
final class SeizureEdges {
  /**
   * A start that lasts this long, and has no end, is the whole seizure. A shorter one is only a
   * marker.
   */
  private static final double WHOLE_SEIZURE_SECONDS = 2;

  private record Mark(LabelFile.Span span, boolean isEnd) {}

  private final List<Mark> marks = new ArrayList<>();

  /** The mark's own end may be NaN. */
  void start(LabelFile.Span mark) {
    marks.add(new Mark(mark, /* isEnd= */ false));
  }

  void end(LabelFile.Span mark) {
    marks.add(new Mark(mark, /* isEnd= */ true));
  }

  List<String> places() {
    return marks.stream().map(mark -> mark.span.place()).toList();
  }

  int size() {
    return marks.size();
  }

  /** Refuses marks that do not alternate in time; {@code remedy} ends the message. */
  List<LabelFile.Span> seizures(String remedy) {
    var spans = new ArrayList<LabelFile.Span>();
    LabelFile.Span open = null;
    for (Mark mark :
        marks.stream()
            .sorted(Comparator.comparingDouble(each -> each.span.onsetSeconds()))
            .toList()) {
      if (mark.isEnd && open == null) {
        throw new BadInputException(mark.span.place() + ": no seizure has started. " + remedy);
      }
      if (open != null) {
        spans.add(
            mark.isEnd
                ? new LabelFile.Span(
                    open.place(), open.onsetSeconds(), mark.span.onsetSeconds(), open.type())
                : byItself(open, remedy));
      }
      open = mark.isEnd ? null : mark.span;
    }
    if (open != null) {
      spans.add(byItself(open, remedy));
    }
    return spans;
  }

  private static LabelFile.Span byItself(LabelFile.Span start, String remedy) {
    if (!(start.seconds() >= WHOLE_SEIZURE_SECONDS)) {
      throw new BadInputException(
          start.place() + ": the seizure has no duration and no 'seizure end'. " + remedy);
    }
    return start;
  }
}
