package org.ictus.internal.device.simulate;

import org.ictus.internal.device.live.Outage;

/** The amplifier's end of a connection. Samples that it accepts go out at the next flush. */
interface Transmitter extends SampleStream, AutoCloseable {
  /** Whether anyone is there to hear the first sample, as far as can be known. */
  boolean hasListener() throws Outage;

  void flush() throws Outage;

  /** Lets the last samples arrive before the connection closes. */
  void finish() throws InterruptedException;

  @Override
  void close();
}
