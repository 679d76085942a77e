package org.ictus.internal.device.simulate;

import java.util.Map;
import java.util.function.Supplier;
import org.ictus.internal.device.lsl.Liblsl;
import org.ictus.internal.device.lsl.LslReach;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.eeg.StreamLayout;

/** An LSL amplifier that stamps each sample by its sample clock. */
final class LslTransmitter implements Transmitter {
  private static final int MAX_CHUNK_SAMPLES = 256;

  private final Outlet outlet;
  private final double rateHz;
  private final double[] values;
  private final double[] stamps = new double[MAX_CHUNK_SAMPLES];
  private double startSeconds = Double.NaN;
  private int count;

  LslTransmitter(String name, String sourceId, StreamLayout layout, boolean network) {
    rateHz = layout.rateHz();
    values = new double[MAX_CHUNK_SAMPLES * layout.channelCount()];
    Supplier<Outlet> publisher =
        () ->
            new Outlet(
                name,
                "EEG",
                rateHz,
                StreamInfo.Format.FLOAT32,
                sourceId,
                layout.labels().stream()
                    .map(label -> Map.of("label", label, "unit", "microvolts", "type", "EEG"))
                    .toList());
    outlet = network ? publisher.get() : LslReach.onThisMachine(publisher);
  }

  @Override
  public boolean hasListener() {
    return outlet.hasConsumers();
  }

  @Override
  public void accept(long number, double[] microvolts) {
    if (Double.isNaN(startSeconds)) {
      startSeconds = Liblsl.clockSeconds() - number / rateHz;
    }
    if (count == MAX_CHUNK_SAMPLES) {
      flush();
    }
    System.arraycopy(microvolts, 0, values, count * microvolts.length, microvolts.length);
    stamps[count++] = startSeconds + number / rateHz;
  }

  @Override
  public void flush() {
    if (count > 0) {
      outlet.push(values, stamps, count);
    }
    count = 0;
  }

  @Override
  public void finish() throws InterruptedException {
    outlet.linger();
  }

  @Override
  public void close() {
    outlet.close();
  }
}
