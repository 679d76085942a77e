package org.ictus.internal.device.live;

import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.eeg.Mode;

/** A source that connects again whenever its sender is lost, for ever. */
public abstract class LiveSource implements Source {
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private final SenderIdentity identity = new SenderIdentity();

  /** Connects and feeds samples until the sender is lost. */
  protected abstract void receive(Feed feed) throws Outage, InterruptedException;

  @Override
  public final Mode mode() {
    return Mode.LIVE;
  }

  @Override
  public final void adoptSender() {
    identity.acceptAny();
  }

  @Override
  public final void acceptRefusedSender() {
    identity.acceptRefused();
  }

  @Override
  public final void run(SampleSink sink) throws InterruptedException {
    var feed = new Feed(description(), identity, sink);
    long pauseMillis = FIRST_PAUSE_MILLIS;
    while (true) {
      long before = feed.position();
      try {
        receive(feed);
      } catch (Outage e) {
        feed.lost(e);
      } catch (BadInputException e) {
        // A set-up that has worked may work again; the alarm stands until it does.
        if (!identity.isKnown()) {
          throw e;
        }
        feed.trouble(String.valueOf(e.getMessage()));
      }
      pauseMillis =
          feed.position() > before
              ? FIRST_PAUSE_MILLIS
              : Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
      Thread.sleep(pauseMillis);
    }
  }

  /** Native reads ignore interrupts, so their loops ask. */
  public static void stopIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
