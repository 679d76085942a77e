package org.ictus.internal.alarm;

import java.util.Optional;
import org.ictus.internal.stay.store.Archive;
import org.jspecify.annotations.Nullable;

/** One fault's alarm, which stands for as long as the fault does. Any thread. */
public final class TechnicalAlarm implements Archive.Warning {
  private final Announcer scope;
  private final Cause cause;
  private final @Nullable String receiver;
  private final boolean blind;
  private volatile News.@Nullable TechnicalStarted started;

  /** The receiver is that of a {@code delivery} alarm. */
  public TechnicalAlarm(Announcer scope, Cause cause, @Nullable String receiver) {
    this(scope, cause, receiver, /* blind= */ false);
  }

  TechnicalAlarm(Announcer scope, Cause cause, @Nullable String receiver, boolean blind) {
    this.blind = blind;
    this.scope = scope;
    this.cause = cause;
    this.receiver = receiver;
  }

  /** Does nothing if it is on already. */
  @Override
  public synchronized void raise(String message) {
    if (started == null) {
      var news = new News.TechnicalStarted(Event.newId(), cause, blind, message, receiver);
      started = news;
      scope.publish(news);
    }
  }

  /** Does nothing unless it is on. */
  @Override
  public synchronized void clear() {
    News.TechnicalStarted was = started;
    if (was != null) {
      started = null;
      scope.publish(new News.TechnicalEnded(was.alarmId(), cause, was.message(), receiver, null));
    }
  }

  @Override
  public boolean isOn() {
    return started != null;
  }

  /** Empty unless it is on. */
  public Optional<String> alarmId() {
    return Optional.ofNullable(started).map(News.TechnicalStarted::alarmId);
  }
}
