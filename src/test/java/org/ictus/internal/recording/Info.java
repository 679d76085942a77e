package org.ictus.internal.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.testing.Cli;

/** What {@code info} says, in short. */
public final class Info {
  private Info() {}

  /** Each as its onset, a plus and its duration. */
  public static List<String> spans(JsonNode list) {
    var spans = new ArrayList<String>();
    list.forEach(
        span ->
            spans.add(
                Numbers.plain(span.get("onset_s").asDouble())
                    + "+"
                    + Numbers.plain(span.get("duration_s").asDouble())));
    return spans;
  }

  public static JsonNode of(Path file, Object... flags) {
    return Cli.run(Stream.concat(Stream.of("info", file, "--json"), Stream.of(flags)).toArray())
        .json();
  }

  static <T> T inZone(String zone, Supplier<T> action) {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      return action.get();
    } finally {
      TimeZone.setDefault(before);
    }
  }
}
