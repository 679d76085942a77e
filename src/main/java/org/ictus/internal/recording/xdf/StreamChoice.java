package org.ictus.internal.recording.xdf;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/** Says which stream of an XDF file is its EEG. Where several may be, the user must choose. */
final class StreamChoice {
  private StreamChoice() {}

  /**
   * @param wanted a stream's name or number
   * @param notes what was odd about the file, which may explain a refusal
   */
  static XdfStream of(
      Path file, List<XdfStream> numeric, @Nullable String wanted, List<String> notes) {
    List<XdfStream> regular =
        only(numeric, stream -> stream.header.rateHz() > 0 && stream.rows() > 0);
    if (regular.isEmpty()) {
      throw new BadInputException(
          (file
                  + " has no stream with samples at a regular rate, so no EEG. "
                  + String.join(" ", notes))
              .strip());
    }
    List<XdfStream> likely = wanted == null ? likeliest(regular) : named(regular, wanted.strip());
    if (likely.isEmpty()) {
      throw new BadInputException(
          "%s has no stream %s. Give --stream one of these names or numbers: %s."
              .formatted(file, TextLines.quote(String.valueOf(wanted)), list(regular)));
    }
    if (likely.size() > 1) {
      throw new BadInputException(
          "%s has several EEG streams, which may be different people's. Give --stream one of these names or numbers: %s."
              .formatted(file, list(likely)));
    }
    return likely.get(0);
  }

  /** If none may be EEG, the first stream still gives the file a time axis. */
  private static List<XdfStream> likeliest(List<XdfStream> regular) {
    List<XdfStream> typed = only(regular, stream -> stream.header.type().equalsIgnoreCase("EEG"));
    List<XdfStream> open = only(regular, stream -> StreamHeader.mayBeEeg(stream.header.type()));
    return !typed.isEmpty() ? typed : !open.isEmpty() ? open : regular.subList(0, 1);
  }

  private static List<XdfStream> named(List<XdfStream> regular, String wanted) {
    List<XdfStream> byName = only(regular, stream -> stream.header.name().equals(wanted));
    return byName.isEmpty()
        ? only(regular, stream -> Long.toString(stream.id).equals(wanted))
        : byName;
  }

  private static List<XdfStream> only(List<XdfStream> streams, Predicate<XdfStream> test) {
    return streams.stream().filter(test).toList();
  }

  private static String list(List<XdfStream> streams) {
    return streams.stream()
        .map(
            stream ->
                "%d %s (%d channels at %s Hz)"
                    .formatted(
                        stream.id,
                        TextLines.quote(stream.header.name()),
                        stream.header.channels().size(),
                        Numbers.plain(stream.header.rateHz())))
        .collect(Collectors.joining(", "));
  }
}
