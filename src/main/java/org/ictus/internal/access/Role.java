package org.ictus.internal.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a user may do. Each role may do all that the ones before it may. */
public enum Role {
  VIEWER,
  RESPONDER,
  ADMIN;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
