package org.ictus.internal.bedside.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.LongSupplier;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.TechnicalAlarm;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;

/** Decides whether the recorder may write, and says when it may not. For the recorder's thread. */
final class RecorderDisk {
  /** Left free for the journal, which matters more than the recording. */
  static final long RESERVE_BYTES = 50_000_000;

  static final long WARNING_BYTES = 500_000_000;
  private static final Duration RETRY = Duration.ofSeconds(10);
  private static final double WARNING_SECONDS = 3600;
  private static final int BYTES_PER_VALUE = 3;

  private final Path folder;
  private final LongSupplier freeBytes;
  private final Clock clock;
  private final TechnicalAlarm low;
  private final TechnicalAlarm stopped;
  private Instant failedAt = Instant.MIN;
  private boolean full;

  RecorderDisk(Path folder, LongSupplier freeBytes, Clock clock, Announcer events) {
    this.folder = folder;
    this.freeBytes = freeBytes;
    this.clock = clock;
    low = events.alarm(Cause.STORAGE);
    stopped = events.alarm(Cause.STORAGE);
  }

  /** If the space cannot be read, writing will say what is wrong. */
  static long freeBytes(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace();
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }

  /** Both limits clear well above where they set, or the alarms would flicker. */
  void measure(StreamLayout layout) {
    long free = freeBytes.getAsLong();
    double bytesPerSecond = layout.rateHz() * layout.channelCount() * BYTES_PER_VALUE;
    double warningBytes = Math.max(WARNING_BYTES, WARNING_SECONDS * bytesPerSecond);
    if (free < warningBytes) {
      low.raise(
          "The disk under %s has %s MB left, about %s h of recording. Free some space."
              .formatted(
                  folder,
                  free / 1_000_000,
                  Numbers.fixed(Math.max(0, free - RESERVE_BYTES) / bytesPerSecond / 3600, 1)));
    } else if (free > warningBytes + RESERVE_BYTES) {
      low.clear();
    }
    full = free < (full ? 2 : 1) * RESERVE_BYTES;
    if (full) {
      stopped.raise(
          "Recording has stopped, as the disk under %s is full. Detection goes on. Free some space, and recording resumes."
              .formatted(folder));
    }
  }

  boolean mayWrite() {
    return !full && Duration.between(failedAt, clock.instant()).abs().compareTo(RETRY) >= 0;
  }

  void wrote() {
    stopped.clear();
  }

  void failed(IOException cause) {
    failedAt = clock.instant();
    stopped.raise(
        BadInputException.cannot("record to", folder, cause).getMessage()
            + " Detection goes on, and recording resumes in a new file when it can.");
  }
}
