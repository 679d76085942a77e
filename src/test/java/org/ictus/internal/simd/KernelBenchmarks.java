package org.ictus.internal.simd;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.features.WindowShape;
import org.ictus.internal.features.catalogue.FeatureExtractor;
import org.ictus.internal.features.catalogue.FeatureSet;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.study.bench.StandardWorkload;
import org.ictus.internal.svm.Predictor;
import org.ictus.internal.testing.Signals;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each stage of the standard workload, for one hop of 23 channels. Run by scripts/jmh. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"--add-modules=jdk.incubator.vector", "-XX:ObjectAlignmentInBytes=64"})
public class KernelBenchmarks implements Conditioner.Listener {
  private static final int CHANNELS = 23;

  @Param({"vector", "scalar"})
  public String path;

  private final double[] decisions = new double[CHANNELS];
  private final boolean[] all = new boolean[CHANNELS];
  private SampleBlock block;
  private Conditioner conditioner;
  private FeatureExtractor msld;
  private FeatureExtractor hjorth;
  private Predictor predictor;
  private double[][] rows;

  @Setup
  public void prepare() {
    Simd simd = path.equals("vector") ? Simd.preferred() : Simd.scalar();
    Model model = StandardWorkload.model(4);
    var shape = new WindowShape(1024, 128, 256);
    block = Signals.block(Signals.noise(1, CHANNELS, 128), CHANNELS, 0, 128, 0);
    conditioner = new Conditioner(Signals.layout(256, CHANNELS), model.conditioning(), simd);
    qualityAndFilter();
    msld = new FeatureExtractor(FeatureSet.parse("msld.variance"), shape, conditioner.hop());
    hjorth = new FeatureExtractor(FeatureSet.parse("hjorth"), shape, conditioner.hop());
    predictor = new Predictor(StandardWorkload.svm(), simd);
    rows = Arrays.copyOf(StandardWorkload.svm().supportVectors(), CHANNELS);
  }

  @Benchmark
  public void qualityAndFilter() {
    conditioner.accept(block, this);
  }

  @Benchmark
  public double[][] msldVariance() {
    msld.advance();
    return msld.rows(all);
  }

  @Benchmark
  public double[][] hjorth() {
    hjorth.advance();
    return hjorth.rows(all);
  }

  @Benchmark
  public double[] svm() {
    predictor.decide(rows, CHANNELS, decisions);
    return decisions;
  }

  @Override
  public void hop() {}

  @Override
  public void interrupted() {}
}
