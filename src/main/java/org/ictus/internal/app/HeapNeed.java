package org.ictus.internal.app;

import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.replay.ReplaySource;

/**
 * Refuses a run that cannot fit in the heap, which would otherwise crawl without watching anything.
 */
final class HeapNeed {
  private static final long MEGABYTE = 1 << 20;

  // Measured as live objects after a full collection, with the scalp model and the page on.
  private static final long PROCESS_BYTES = 26 * MEGABYTE;
  private static final long BED_BYTES = 320_000;
  private static final long BYTES_PER_CHANNEL_HERTZ = 560;

  /** A live source's size is not known until it connects, so it counts as a small amplifier. */
  private static final double LIVE_CHANNEL_HERTZ = 8 * 250;

  /** Room for the collector to work in, and for readers. */
  private static final double COMFORT = 1.5;

  private HeapNeed() {}

  static void require(List<BedPlan> beds, long heapBytes) {
    long neededBytes = PROCESS_BYTES + beds.stream().mapToLong(HeapNeed::bytes).sum();
    if (neededBytes > heapBytes) {
      long advisedMegabytes = 64 * (long) Math.ceil(COMFORT * neededBytes / MEGABYTE / 64);
      throw new BadInputException(
          "%s about %s MB of memory, and Java may use only %s MB. Start it with ICTUS_JAVA_OPTS=-Xmx%sm, or watch fewer beds."
              .formatted(
                  beds.size() == 1 ? "This bed needs" : "These " + beds.size() + " beds need",
                  neededBytes / MEGABYTE,
                  heapBytes / MEGABYTE,
                  advisedMegabytes));
    }
  }

  private static long bytes(BedPlan bed) {
    double channelHertz =
        bed.source() instanceof ReplaySource replay
            ? replay.recordings().stream()
                .mapToDouble(file -> file.layout().channelCount() * file.layout().rateHz())
                .max()
                .orElse(0)
            : LIVE_CHANNEL_HERTZ;
    return BED_BYTES + Math.round(BYTES_PER_CHANNEL_HERTZ * channelHertz);
  }
}
