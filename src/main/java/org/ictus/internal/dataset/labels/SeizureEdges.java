package org.ictus.internal.dataset.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;

/** Joins each mark of a seizure's start to the mark of its end. */
final class SeizureEdges {
  /**
   * A start that lasts this long, and has no end, is the whole seizure. A shorter one is only a
   * marker.
   */
  private static final double WHOLE_SEIZURE_SECONDS = 2;

  private record Mark(LabelFile.Span span, boolean isEnd, String channel) {}

  private final List<Mark> marks = new ArrayList<>();

  /** The mark's own end may be NaN. The channel is empty unless the mark is tied to one. */
  void start(LabelFile.Span mark, String channel) {
    marks.add(new Mark(mark, /* isEnd= */ false, channel));
  }

  void end(LabelFile.Span mark, String channel) {
    marks.add(new Mark(mark, /* isEnd= */ true, channel));
  }

  List<String> places() {
    return marks.stream().map(mark -> mark.span.place()).toList();
  }

  int size() {
    return marks.size();
  }

  /**
   * Refuses marks that do not alternate in time on each channel; {@code remedy} ends the message.
   */
  List<LabelFile.Span> seizures(String remedy) {
    return marks.stream()
        .collect(Collectors.groupingBy(Mark::channel, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(ofChannel -> joined(ofChannel, remedy).stream())
        .toList();
  }

  private static List<LabelFile.Span> joined(List<Mark> marks, String remedy) {
    var spans = new ArrayList<LabelFile.Span>();
    var seen = new HashSet<List<Object>>();
    LabelFile.Span open = null;
    for (Mark mark :
        marks.stream()
            .sorted(Comparator.comparingDouble(each -> each.span.onsetSeconds()))
            .toList()) {
      // A writer may repeat a mark for each of its channels.
      if (!seen.add(List.of(mark.isEnd, mark.span.onsetSeconds(), mark.span.endSeconds()))) {
        continue;
      }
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
