package org.ictus.internal.device.simulate;

import org.ictus.internal.device.live.Outage;

/** Takes numbered samples, one at a time. A number that is skipped is a lost sample. */
@FunctionalInterface
interface SampleStream {
  /** The array is valid only during the call, and may be changed. */
  void accept(long number, double[] microvolts) throws InterruptedException, Outage;
}
