package org.ictus.internal.pattern;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The four patterns that are named. */
public enum PatternKind {
  LPD("lateralised periodic discharges"),
  GPD("generalised periodic discharges"),
  LRDA("lateralised rhythmic delta activity"),
  GRDA("generalised rhythmic delta activity");

  private final String words;

  PatternKind(String words) {
    this.words = words;
  }

  static PatternKind of(boolean periodic, boolean lateralised) {
    if (periodic) {
      return lateralised ? LPD : GPD;
    }
    return lateralised ? LRDA : GRDA;
  }

  public static Optional<PatternKind> withId(@Nullable String id) {
    return Arrays.stream(values()).filter(kind -> kind.id().equals(id)).findFirst();
  }

  /** Its name in JSON. */
  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Such as "lateralised periodic discharges (LPD) on the left". */
  public String words(@Nullable String side) {
    return words + " (" + name() + ")" + (lateralised() ? " on the " + side : "");
  }

  public boolean periodic() {
    return this == LPD || this == GPD;
  }

  public boolean lateralised() {
    return this == LPD || this == LRDA;
  }
}
