package org.ictus.internal.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.testing.Background;

/** Runs a source, and keeps all that it hands over. */
public final class Received implements SampleSink, AutoCloseable {
  private final List<StreamStart> starts = new CopyOnWriteArrayList<>();
  private final List<Double> clockSteps = new CopyOnWriteArrayList<>();
  private final List<double[]> samples = new ArrayList<>();
  private final Map<Long, Long> gaps = new TreeMap<>();
  private final Background<Void> run;
  private volatile String trouble = "";
  private volatile double measuredRateHz = Double.NaN;

  public Received(Source source) {
    run =
        new Background<>(
            () -> {
              source.run(this);
              return null;
            });
  }

  @Override
  public void begin(StreamStart start) {
    starts.add(start);
  }

  @Override
  public synchronized void accept(SampleBlock block) {
    if (block.gapSamples() > 0) {
      gaps.put(block.firstSample() - block.gapSamples(), block.gapSamples());
    }
    for (int i = 0; i < block.count(); i++) {
      int from = block.offset() + i * block.channels();
      samples.add(Arrays.copyOfRange(block.microvolts(), from, from + block.channels()));
    }
    trouble = "";
  }

  @Override
  public void trouble(String explanation) {
    trouble = explanation;
  }

  @Override
  public void measuredRate(double rateHz) {
    measuredRateHz = rateHz;
  }

  @Override
  public void clockStepped(double seconds) {
    clockSteps.add(seconds);
  }

  public List<Double> clockSteps() {
    return clockSteps;
  }

  public List<StreamStart> starts() {
    return starts;
  }

  public synchronized List<double[]> samples() {
    return List.copyOf(samples);
  }

  public synchronized int count() {
    return samples.size();
  }

  /** Each gap's length, by the number of its first missing sample. */
  public synchronized Map<Long, Long> gaps() {
    return new TreeMap<>(gaps);
  }

  public double measuredRateHz() {
    return measuredRateHz;
  }

  public List<double[]> awaitSamples(int count) {
    Background.until(() -> count() >= count);
    return samples();
  }

  public String awaitTrouble(String part) {
    var seen = new AtomicReference<>("");
    Background.until(() -> seen.updateAndGet(before -> trouble).contains(part));
    return seen.get();
  }

  /** Waits for the source to end, and throws what it threw as the cause. */
  public Received awaitEnd() {
    run.join();
    return this;
  }

  @Override
  public void close() {
    run.close();
  }
}
