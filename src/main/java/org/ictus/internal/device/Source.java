package org.ictus.internal.device;

import org.ictus.internal.eeg.Mode;

/** Where one bed's samples come from. */
public interface Source {
  /** For people: {@code lsl:NAME}, {@code serial:PORT} or the files. */
  String description();

  Mode mode();

  /**
   * Feeds the sink from the calling thread. A replay returns when its files end. A live source
   * reconnects for ever, and ends within a second of an interrupt.
   *
   * @throws BadInputException if it can never work as configured
   */
  void run(SampleSink sink) throws InterruptedException;

  /**
   * Begins to connect, and returns at once, so that the first window fills while the rest of the
   * monitor starts. {@link #run} delivers what was sent meanwhile. Closing the result lets go of a
   * connection that it has not taken over.
   */
  default AutoCloseable connectEarly() {
    return () -> {};
  }

  /** Accepts the sender now there, or the next, though it differs from the last. Any thread. */
  default void adoptSender() {}

  /** Accepts the sender that was last refused, and no other. Any thread. */
  default void acceptRefusedSender() {}
}
