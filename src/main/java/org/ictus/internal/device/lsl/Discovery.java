package org.ictus.internal.device.lsl;

import com.sun.jna.Pointer;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * The streams that answered one search of the network. Beds that look at the same time share a
 * search, or each of a thousand streams would have to answer a thousand.
 */
public final class Discovery implements AutoCloseable {
  /** Known peers are asked only after half a second, and a namesake must have time to answer. */
  private static final Duration WHOLE_SEARCH = Duration.ofMillis(800);

  private static final Duration GLANCE = Duration.ofMillis(100);
  private static final int MAX_STREAMS = 4096;

  /** Guarded by the class, as is each one's count of users. */
  private static final Map<Duration, Discovery> UNDER_WAY = new HashMap<>();

  private final LslApi lsl = Liblsl.api();
  private final Map<StreamInfo, Pointer> found = new HashMap<>();
  private final CompletableFuture<List<StreamInfo>> streams = new CompletableFuture<>();
  private int users;

  private Discovery() {}

  /** Takes most of a second. */
  public static Discovery search() {
    return join(WHOLE_SEARCH);
  }

  /** Finds only the streams that answer at once. */
  static Discovery glance() {
    return join(GLANCE);
  }

  private static Discovery join(Duration length) {
    long endNanos = System.nanoTime() + length.toNanos();
    Discovery shared;
    boolean first;
    synchronized (Discovery.class) {
      shared = UNDER_WAY.computeIfAbsent(length, unused -> new Discovery());
      first = shared.users++ == 0;
    }
    if (first) {
      shared.resolve(length);
    }
    shared.streams.join();
    // Beds that came in turn go on in turn, or their windows would all fall due at once.
    LockSupport.parkNanos(endNanos - System.nanoTime());
    return shared;
  }

  private void resolve(Duration length) {
    try {
      var handles = new Pointer[MAX_STREAMS];
      int count = lsl.lsl_resolve_all(handles, handles.length, length.toMillis() / 1e3);
      for (int i = 0; i < count; i++) {
        found.put(StreamInfo.read(lsl, handles[i]), handles[i]);
      }
    } finally {
      synchronized (Discovery.class) {
        UNDER_WAY.remove(length);
      }
      streams.complete(
          found.keySet().stream()
              .sorted(Comparator.comparing(StreamInfo::name).thenComparing(StreamInfo::sourceId))
              .toList());
    }
  }

  public List<StreamInfo> streams() {
    return streams.join();
  }

  Pointer handle(StreamInfo stream) {
    return Objects.requireNonNull(found.get(stream));
  }

  /** Each user calls it once. */
  @Override
  public void close() {
    synchronized (Discovery.class) {
      if (--users == 0) {
        found.values().forEach(lsl::lsl_destroy_streaminfo);
      }
    }
  }
}
