package org.ictus.internal.features;

import static org.ictus.internal.simd.Simd.MSLD_LAGS;
import static org.ictus.internal.simd.Simd.MSLD_MAX_LAG;
import static org.ictus.internal.simd.Simd.MSLD_REACH;

import java.util.Arrays;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/**
 * The MSLD variance dimensions, hop by hop.
 *
 * <p>A squared increment belongs to the hop of its oldest sample, so none reaches before the
 * window. A hop's sums therefore stay open until the next hop supplies the newer samples of its
 * last terms; only then do they join the queue.
 */
final class MsldVarianceSliding implements SlidingFeatures {

  private final int[] distances;
  private final WindowShape shape;
  private final Hop hop;
  private final Simd simd;
  private final HopQueue[] closedSums;
  private final double[][] openSums;

  /** The first samples of each hop in the window, by hop and group. */
  private final double[][][] openings;

  private final double[][] dimensions;
  private final double[] series;
  private final double[] windowSums;
  private double[] spareSums;
  private int newest;
  private boolean started;

  MsldVarianceSliding(int[] distances, WindowShape shape, Hop hop) {
    this.distances = distances;
    this.shape = shape;
    this.hop = hop;
    simd = hop.simd();
    int sumRows = Arrays.stream(distances).max().orElseThrow() * MSLD_LAGS;
    openSums = simd.newGroups(hop.channels(), sumRows);
    spareSums = simd.newGroup(sumRows);
    windowSums = simd.newGroup(sumRows);
    series = simd.newGroup(hop.samples() + MSLD_MAX_LAG);
    dimensions = simd.newGroups(hop.channels(), MSLD_REACH);
    closedSums = new HopQueue[openSums.length];
    Arrays.setAll(closedSums, g -> new HopQueue(shape.hops() - 1, windowSums.length, HopQueue.SUM));
    openings = new double[shape.hops()][][];
    Arrays.setAll(openings, h -> simd.newGroups(hop.channels(), MSLD_REACH));
  }

  @Override
  public void advance() {
    newest = (newest + 1) % openings.length;
    for (int g = 0; g < openSums.length; g++) {
      advanceGroup(g);
    }
    started = true;
  }

  private void advanceGroup(int g) {
    double[] x = hop.groups()[g];
    int start = hop.contextSamples();
    int samples = hop.samples();
    double[] closing = openSums[g];
    double[] open = spareSums;
    Arrays.fill(open, 0);
    Arrays.fill(windowSums, 0);
    for (int distance : distances) {
      int sumsRow = (distance - 1) * MSLD_LAGS;
      int ofLastHop = distance + MSLD_MAX_LAG;
      simd.levelDifferences(x, start - MSLD_MAX_LAG, MSLD_MAX_LAG, distance, series);
      simd.addLagSquares(x, start, distance, series, 0, ofLastHop, closing, sumsRow);
      simd.addLagSquares(x, start, distance, series, ofLastHop, samples - ofLastHop, open, sumsRow);
      simd.addClosingLagSquares(series, samples, windowSums, sumsRow);
    }
    if (started) {
      closedSums[g].push(closing);
    }
    openSums[g] = open;
    spareSums = closing;
    HopQueue.SUM.into(windowSums, open, windowSums);
    closedSums[g].addTo(windowSums);
    System.arraycopy(
        x, simd.index(start), openings[newest][g], simd.index(0), MSLD_REACH * simd.lanes());
    double[] opening = openings[(newest + 1) % openings.length][g];
    simd.varianceDimensions(
        distances, opening, x, start + samples, windowSums, shape.windowSamples(), dimensions[g]);
  }

  @Override
  public void read(double[][] rows, int firstColumn) {
    for (int channel = 0; channel < hop.channels(); channel++) {
      for (int k = 0; k < distances.length; k++) {
        rows[channel][firstColumn + k] = hop.cell(dimensions, distances[k] - 1, channel);
      }
    }
  }

  @Override
  public void reset() {
    started = false;
    for (HopQueue queue : closedSums) {
      queue.clear();
    }
  }
}
