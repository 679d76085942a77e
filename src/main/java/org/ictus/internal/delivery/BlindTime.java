package org.ictus.internal.delivery;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** When one bed's blindness has rung since a person last answered it. The caller locks. */
final class BlindTime {
  private record Span(long fromNanos, long toNanos) {}

  private final long memoryNanos;
  private final Deque<Span> past = new ArrayDeque<>();
  private final Set<String> ringing = new HashSet<>();
  private long sinceNanos;

  /** It can be asked about waits of up to this long. */
  BlindTime(Duration longestWait) {
    memoryNanos = 2 * longestWait.toNanos();
  }

  void rings(String alarmId, long nowNanos) {
    sinceNanos = ringing.isEmpty() ? nowNanos : sinceNanos;
    ringing.add(alarmId);
  }

  void ended(String alarmId, long nowNanos) {
    if (ringing.remove(alarmId) && ringing.isEmpty()) {
      past.removeIf(span -> nowNanos - span.toNanos() > memoryNanos);
      past.add(new Span(sinceNanos, nowNanos));
    }
  }

  /** An answer covers all that went before it. */
  void answered(String alarmId, long nowNanos) {
    ringing.remove(alarmId);
    past.clear();
    sinceNanos = nowNanos;
  }

  /**
   * When the trouble began, if that is at least a wait ago, and the bed has been blind for most of
   * the time since, and for most of the last wait.
   */
  OptionalLong troubledSince(Duration wait, long nowNanos) {
    var spans = new ArrayList<>(past);
    spans.add(new Span(sinceNanos, nowNanos));
    long windowNanos = nowNanos - wait.toNanos();
    if (ringing.isEmpty() || !isMostlyBlind(spans, windowNanos, nowNanos)) {
      return OptionalLong.empty();
    }
    return spans.stream()
        .mapToLong(Span::fromNanos)
        .filter(from -> windowNanos - from >= 0 && isMostlyBlind(spans, from, nowNanos))
        .findFirst();
  }

  private static boolean isMostlyBlind(List<Span> spans, long fromNanos, long nowNanos) {
    long blindNanos =
        spans.stream()
            .mapToLong(
                span ->
                    Math.max(
                        0, Math.min(span.toNanos() - span.fromNanos(), span.toNanos() - fromNanos)))
            .sum();
    return 2 * blindNanos > nowNanos - fromNanos;
  }
}
