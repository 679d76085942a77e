package org.ictus.internal.device;

import org.ictus.internal.eeg.SampleBlock;

/** Takes what a source receives. Called from the source's thread alone. */
public interface SampleSink {
  /**
   * A new stream begins, and the detector starts afresh: a replay's next file, or a live sender
   * seen for the first time or newly adopted. Not called when the same sender comes back.
   */
  void begin(StreamStart start) throws InterruptedException;

  /**
   * Hands over samples, which are copied before this returns. The sink uses the block's gap and
   * arrival time, and does its own counting. It makes a replay wait for room, never a live source.
   */
  void accept(SampleBlock block) throws InterruptedException;

  /**
   * Waits a little for what was handed over to be analysed. For a live source whose backlog is safe
   * where it is.
   */
  default void awaitRoom() throws InterruptedException {}

  /** A sender has been admitted, and its first samples are on their way. */
  default void senderFound() {}

  /** Says why no samples are coming and what to try, for the alarm that follows. May repeat. */
  void trouble(String explanation);

  /** As {@link #trouble}, when a sender is there but is not the one that the bed was watching. */
  default void strangerRefused(String explanation) {
    trouble(explanation);
  }

  /** The sender's clock was set forward, or back if negative. No sample was lost by that. */
  default void clockStepped(double seconds) {}

  /** The rate that the sender really keeps, once it is known. */
  default void measuredRate(double rateHz) {}
}
