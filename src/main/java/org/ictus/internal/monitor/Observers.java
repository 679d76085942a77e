package org.ictus.internal.monitor;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.ictus.internal.alarm.News;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;

/** A bed's observers. One that throws is reported, and stops neither the others nor detection. */
final class Observers implements BedObserver {
  private final List<BedObserver> all;
  private final Vigilance vigilance;

  Observers(List<BedObserver> all, Vigilance vigilance) {
    this.all = all;
    this.vigilance = vigilance;
  }

  @Override
  public void streamStarted(StreamStart start, double originSeconds) {
    tell(observer -> observer.streamStarted(start, originSeconds));
  }

  @Override
  public void patientChanged() {
    tell(BedObserver::patientChanged);
  }

  @Override
  public News.SeizureStarted seizureStarting(News.SeizureStarted news) {
    var latest = new AtomicReference<>(news);
    tell(observer -> latest.updateAndGet(observer::seizureStarting));
    return Objects.requireNonNull(latest.get());
  }

  @Override
  public boolean hasRoomFor(int samples) {
    for (int i = 0; i < all.size(); i++) {
      if (!all.get(i).hasRoomFor(samples)) {
        return false;
      }
    }
    return true;
  }

  // The two hot calls are written out, because a capturing lambda would allocate.

  @Override
  public void samples(SampleBlock block) {
    for (int i = 0; i < all.size(); i++) {
      try {
        all.get(i).samples(block);
      } catch (RuntimeException | Error e) {
        report(all.get(i), e);
      }
    }
  }

  @Override
  public void window(double endSeconds, double score, double threshold) {
    for (int i = 0; i < all.size(); i++) {
      try {
        all.get(i).window(endSeconds, score, threshold);
      } catch (RuntimeException | Error e) {
        report(all.get(i), e);
      }
    }
  }

  private void tell(Consumer<BedObserver> call) {
    for (BedObserver observer : all) {
      try {
        call.accept(observer);
      } catch (RuntimeException | Error e) {
        report(observer, e);
      }
    }
  }

  private void report(BedObserver observer, Throwable failure) {
    vigilance.failed(
        "The bed's " + observer.getClass().getSimpleName(), failure, /* blinding= */ false);
  }
}
