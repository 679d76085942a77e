package org.ictus.internal.device;

import java.time.Instant;
import java.util.List;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream as it begins.
 *
 * @param name the file or sender, for people
 * @param notes what the user should know, such as signals left out
 * @param seizures a replayed file's labels; null if it has none
 * @param sender tells this sender from others, across restarts too
 * @param startAt the first sample's time; null if only its arrival can tell
 */
public record StreamStart(
    String name,
    StreamLayout layout,
    List<String> notes,
    @Nullable List<LabelledEvent> seizures,
    String sender,
    @Nullable Instant startAt) {
  public StreamStart(
      String name,
      StreamLayout layout,
      List<String> notes,
      @Nullable List<LabelledEvent> seizures) {
    this(name, layout, notes, seizures, name, null);
  }
}
