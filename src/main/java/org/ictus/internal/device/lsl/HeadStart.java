package org.ictus.internal.device.lsl;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.ictus.internal.common.Threads;
import org.ictus.internal.device.live.LiveSource;
import org.ictus.internal.device.live.Outage;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A subscription made while the monitor is still starting. liblsl keeps its samples until the bed
 * takes it over. If anything is amiss it yields nothing, and the bed's own attempt says why.
 */
final class HeadStart implements AutoCloseable {

  private final Function<List<StreamInfo>, Optional<StreamInfo>> choice;
  private final Thread thread = Threads.named("head-start").newThread(this::connect);
  private final AtomicReference<@Nullable Inlet> held = new AtomicReference<>();

  /**
   * @param choice gives the bed's stream, if these leave no doubt of it
   */
  HeadStart(Function<List<StreamInfo>, Optional<StreamInfo>> choice) {
    this.choice = choice;
    thread.start();
  }

  /** Waits for the search to end. The caller must close the inlet. */
  Optional<Inlet> take() throws InterruptedException {
    thread.join();
    return Optional.ofNullable(held.getAndSet(null));
  }

  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    take().ifPresent(Inlet::close);
  }

  /**
   * The first to answer is subscribed to at once, but kept only if a whole search finds no
   * namesake.
   */
  private void connect() {
    try {
      try (Discovery quick = Discovery.glance()) {
        subscribeToChoiceOf(quick);
      }
      try (Discovery whole = Discovery.search()) {
        subscribeToChoiceOf(whole);
      }
    } catch (Outage | InterruptedException | RuntimeException e) {
      drop();
      LoggerFactory.getLogger(HeadStart.class).debug("No head start", e);
    }
  }

  private void subscribeToChoiceOf(Discovery discovery) throws Outage, InterruptedException {
    LiveSource.stopIfInterrupted();
    StreamInfo stream = choice.apply(discovery.streams()).orElse(null);
    Inlet before = held.get();
    if (before != null && before.stream().equals(stream)) {
      return;
    }
    drop();
    if (stream != null) {
      var inlet = new Inlet(stream, discovery.handle(stream));
      held.set(inlet);
      inlet.open();
      inlet.latestClockCorrectionSeconds();
    }
  }

  private void drop() {
    Optional.ofNullable(held.getAndSet(null)).ifPresent(Inlet::close);
  }
}
