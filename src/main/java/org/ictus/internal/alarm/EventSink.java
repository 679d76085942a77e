package org.ictus.internal.alarm;

/** Takes events from any thread, and returns at once: detection must never wait for it. */
@FunctionalInterface
public interface EventSink {
  void publish(Event event);
}
