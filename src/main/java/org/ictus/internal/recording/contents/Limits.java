package org.ictus.internal.recording.contents;

import java.nio.file.Path;
import org.ictus.internal.common.BadInputException;

/** The largest input that Ictus reads. {@link StreamLayout} limits the EEG's rate and channels. */
public final class Limits {
  public static final int MAX_SIGNALS = 2048;
  public static final int MAX_DAYS = 60;
  public static final double MAX_SECONDS = MAX_DAYS * 86_400.0;

  /** Of annotations, of gaps and of labels, each, in one file. */
  public static final int MAX_EVENTS = 250_000;

  /** Values in one block of samples, over all channels. */
  private static final int BLOCK_VALUES = 32_768;

  private Limits() {}

  /** How many samples a reader hands over at a time, at most. */
  public static int blockSamples(int channels) {
    return Math.min(1024, BLOCK_VALUES / channels);
  }

  public static void checkEvents(Path file, int count, String what) {
    if (count > MAX_EVENTS) {
      throw new BadInputException(
          "%s has more than %d %s, which is Ictus's limit. Split the file."
              .formatted(file, MAX_EVENTS, what));
    }
  }

  public static void checkDuration(Path file, double seconds) {
    if (!(seconds <= MAX_SECONDS)) {
      throw new BadInputException(
          "%s spans more than %d days, which is Ictus's limit. Check its rate and times, or split it."
              .formatted(file, MAX_DAYS));
    }
  }
}
