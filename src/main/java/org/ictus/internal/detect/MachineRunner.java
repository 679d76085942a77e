package org.ictus.internal.detect;

import java.util.List;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.Predictor;

/** Runs one {@link Machine} on the usable channels of a window. For one thread. */
public final class MachineRunner {
  private final Machine machine;
  private final int[] columns;
  private final Predictor predictor;
  private final double[][] packed;
  private final int[] packedChannels = new int[Simd.ROW_BLOCK];
  private final double[] decisions = new double[Simd.ROW_BLOCK];
  private final double[] byChannel;

  public MachineRunner(Machine machine, List<String> rowColumns, int channels, Simd simd) {
    this.machine = machine;
    columns = machine.inputs().stream().mapToInt(rowColumns::indexOf).toArray();
    predictor = new Predictor(machine.svm(), simd);
    packed = new double[Simd.ROW_BLOCK][columns.length];
    byChannel = new double[channels];
  }

  /** By channel, NaN for the unusable ones; the array is reused. */
  public double[] decide(double[][] rows, boolean[] usable) {
    int count = 0;
    for (int channel = 0; channel < rows.length; channel++) {
      if (usable[channel]) {
        byChannel[channel] = machine.prepare(rows[channel], columns, packed[count]);
        packedChannels[count++] = channel;
      } else {
        byChannel[channel] = Double.NaN;
      }
      if (count == packed.length || channel == rows.length - 1) {
        predictor.decide(packed, count, decisions);
        for (int k = 0; k < count; k++) {
          byChannel[packedChannels[k]] += decisions[k];
        }
        count = 0;
      }
    }
    return byChannel;
  }
}
