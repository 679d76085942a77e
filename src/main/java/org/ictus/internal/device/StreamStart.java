package org.ictus.internal.device;

import java.time.Instant;
import java.util.List;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.contents.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream as it begins.
 *
 * @param name the file or source, for people
 * @param notes what the user should know, such as signals left out
 * @param seizures a replayed file's labels; null if it has none
 * @param sender what tells this sender from others, in words that outlive a restart
 * @param startAt when the first sample was taken; null if that is not known
 */
public record StreamStart(
    String name,
    StreamLayout layout,
    List<String> notes,
    @Nullable List<LabelledEvent> seizures,
    String sender,
    @Nullable Instant startAt,
    List<Annotation> annotations) {
  /** A stream that has no annotations. */
  public StreamStart(
      String name,
      StreamLayout layout,
      List<String> notes,
      @Nullable List<LabelledEvent> seizures,
      String sender,
      @Nullable Instant startAt) {
    this(name, layout, notes, seizures, sender, startAt, List.of());
  }

  /** A stream that is known by its name alone, and has no clock. */
  public StreamStart(
      String name,
      StreamLayout layout,
      List<String> notes,
      @Nullable List<LabelledEvent> seizures) {
    this(name, layout, notes, seizures, name, null);
  }

  /** The rest of this stream, from some later sample on. */
  public StreamStart rest() {
    return new StreamStart(name, layout, notes, null, sender, null);
  }
}
