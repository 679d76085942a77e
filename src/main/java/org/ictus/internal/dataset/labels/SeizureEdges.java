package org.ictus.internal.dataset.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** Joins each mark of a seizure's start to the mark of its end. */
final class SeizureEdges {
  private record Mark(String place, double seconds, String type, boolean isEnd) {}

  private final List<Mark> marks = new ArrayList<>();

  void start(String place, double seconds, String type) {
    marks.add(new Mark(place, seconds, type, /* isEnd= */ false));
  }

  void end(String place, double seconds) {
    marks.add(new Mark(place, seconds, "", /* isEnd= */ true));
  }

  int size() {
    return marks.size();
  }

  /** Refuses marks that do not alternate in time; {@code remedy} ends the message. */
  List<LabelFile.Span> seizures(String remedy) {
    var spans = new ArrayList<LabelFile.Span>();
    Mark open = null;
    for (Mark mark : marks.stream().sorted(Comparator.comparingDouble(Mark::seconds)).toList()) {
      if (!mark.isEnd) {
        requireClosed(open, remedy);
        open = mark;
      } else if (open == null) {
        throw new BadInputException(mark.place() + ": no seizure has started. " + remedy);
      } else {
        spans.add(new LabelFile.Span(open.place(), open.seconds, mark.seconds, open.type()));
        open = null;
      }
    }
    requireClosed(open, remedy);
    return spans;
  }

  private static void requireClosed(@Nullable Mark open, String remedy) {
    if (open != null) {
      throw new BadInputException(
          open.place() + ": the seizure has no duration and no 'seizure end'. " + remedy);
    }
  }
}
