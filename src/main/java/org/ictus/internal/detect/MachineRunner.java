package org.ictus.internal.detect;

import java.util.List;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.svm.Emphasis;
import org.ictus.internal.svm.Predictor;

/** Runs one {@link Machine} on the usable channels of a window. For one thread. */
public final class MachineRunner {
  private final Machine machine;
  private final int[] columns;
  private final Predictor predictor;
  private final double[][] packed;
  private final double[] decisions;
  private final double[] byChannel;

  public MachineRunner(Machine machine, List<String> rowColumns, int channels, Simd simd) {
    this.machine = machine;
    columns = machine.inputs().stream().mapToInt(rowColumns::indexOf).toArray();
    predictor = new Predictor(machine.svm(), simd);
    packed = new double[channels][columns.length];
    decisions = new double[channels];
    byChannel = new double[channels];
  }

  /** By channel, NaN for the unusable ones; the array is reused. */
  public double[] decide(double[][] rows, boolean[] usable) {
    int count = 0;
    Emphasis emphasis = machine.emphasis();
    for (int channel = 0; channel < rows.length; channel++) {
      if (usable[channel]) {
        double[] inputs = Machine.pick(rows[channel], columns, packed[count++]);
        Machine.scale(inputs, machine.scaling(), machine.limit());
        byChannel[channel] = emphasis == null ? 0 : emphasis.apply(inputs, inputs);
      }
    }
    predictor.decide(packed, count, decisions);
    for (int channel = 0, next = 0; channel < rows.length; channel++) {
      byChannel[channel] = usable[channel] ? byChannel[channel] + decisions[next++] : Double.NaN;
    }
    return byChannel;
  }
}
