package org.ictus.internal.alarm;

import org.jspecify.annotations.Nullable;

/**
 * Who gave a command, and what they wrote with it.
 *
 * @param by null if nobody is known, or Ictus acted by itself
 */
public record Actor(@Nullable String by, @Nullable String note) {
  public static final Actor NOBODY = new Actor(null, null);
}
