package org.ictus.internal.monitor;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.AbstractHistogram;
import org.HdrHistogram.IntCountsHistogram;
import org.ictus.internal.common.Latency;

/** Latency by stage, to 1% and to the microsecond. Any thread may call it. */
public final class LatencyMeter {
  private static final long HIGHEST_MICROS = TimeUnit.MINUTES.toMicros(10);

  private final Map<Latency.Stage, AbstractHistogram> byStage = new EnumMap<>(Latency.Stage.class);

  LatencyMeter() {
    for (Latency.Stage stage : Latency.Stage.values()) {
      byStage.put(stage, new IntCountsHistogram(HIGHEST_MICROS, 2));
    }
  }

  /** The latency of all these beds' windows together. */
  public static Latency pooled(List<MonitoredBed> beds) {
    var all = new LatencyMeter();
    beds.forEach(bed -> bed.latencyMeter().addTo(all.histogram(Latency.Stage.TOTAL)));
    return all.read(Latency.Stage.TOTAL);
  }

  synchronized void record(long arrivedNanos, long begunNanos, long decidedNanos) {
    record(Latency.Stage.QUEUE, begunNanos - arrivedNanos);
    record(Latency.Stage.COMPUTE, decidedNanos - begunNanos);
    record(Latency.Stage.TOTAL, decidedNanos - arrivedNanos);
  }

  private void record(Latency.Stage stage, long nanos) {
    histogram(stage).recordValue(Math.max(0, Math.min(HIGHEST_MICROS, (nanos + 999) / 1000)));
  }

  synchronized Latency read(Latency.Stage stage) {
    AbstractHistogram micros = histogram(stage);
    if (micros.getTotalCount() == 0) {
      return new Latency(Double.NaN, Double.NaN, Double.NaN);
    }
    return new Latency(
        micros.getValueAtPercentile(50) / 1e3,
        micros.getValueAtPercentile(99) / 1e3,
        micros.getMaxValue() / 1e3);
  }

  /** Forgets what has been recorded, as a benchmark does after warming up. */
  public synchronized void reset() {
    byStage.values().forEach(AbstractHistogram::reset);
  }

  private synchronized void addTo(AbstractHistogram pooled) {
    pooled.add(histogram(Latency.Stage.TOTAL));
  }

  private AbstractHistogram histogram(Latency.Stage stage) {
    return Objects.requireNonNull(byStage.get(stage));
  }
}
