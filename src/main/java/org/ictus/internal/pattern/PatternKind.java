package org.ictus.internal.pattern;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The four patterns that are named. */
public enum PatternKind {
  LPD("Lateralised periodic discharges"),
  GPD("Generalised periodic discharges"),
  LRDA("Lateralised rhythmic delta activity"),
  GRDA("Generalised rhythmic delta activity");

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

  public String words() {
    return words;
  }

  public boolean periodic() {
    return this == LPD || this == GPD;
  }

  public boolean lateralised() {
    return this == LPD || this == LRDA;
  }
}
