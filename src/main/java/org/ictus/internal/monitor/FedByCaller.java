package org.ictus.internal.monitor;

import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.eeg.Mode;

/** Stands for the source of a bed that is fed through {@link Monitor#startUnfed}. */
public record FedByCaller(String description, Mode mode) implements Source {
  @Override
  public void run(SampleSink sink) {
    throw new IllegalStateException("This bed is fed by the caller of startUnfed");
  }
}
