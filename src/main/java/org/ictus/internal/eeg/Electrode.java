package org.ictus.internal.eeg;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place of the 10-10 system under its modern name. Coordinates are a flat map of the head in
 * steps of 10%: Cz is the origin, the nose is at positive y and the right ear at positive x.
 */
public record Electrode(String name, double x, double y) {
  private static final Pattern NAME = Pattern.compile("([A-Z]{1,2}?)(Z|10|[1-9])");
  private static final List<String> ROWS =
      List.of("I", "O", "PO", "P", "CP", "C", "FC", "F", "AF", "FP", "N");
  private static final Map<String, String> OUTER_ROWS = Map.of("FT", "FC", "T", "C", "TP", "CP");
  private static final Map<String, String> OLD_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "T1", "FT9", "T2", "FT10");
  private static final Set<String> EARS = Set.of("A1", "A2", "M1", "M2");
  private static final double RADIANS_PER_ROW = Math.PI / 10;

  /** Only names of electrodes enter, of which there are a few hundred. */
  private static final Map<String, Electrode> SEEN = new ConcurrentHashMap<>();

  /** The electrode of this name, in any case, old or new; null if there is none. */
  public static @Nullable Electrode named(String name) {
    return SEEN.computeIfAbsent(name.toUpperCase(Locale.ROOT), Electrode::place);
  }

  private static @Nullable Electrode place(String upper) {
    if (EARS.contains(upper)) {
      return new Electrode(upper, upper.endsWith("1") ? -6 : 6, 0);
    }
    Matcher parts = NAME.matcher(OLD_NAMES.getOrDefault(upper, upper));
    if (!parts.matches()) {
      return null;
    }
    String letters = parts.group(1);
    int number = parts.group(2).equals("Z") ? 0 : Integer.parseInt(parts.group(2));
    int index = ROWS.indexOf(OUTER_ROWS.getOrDefault(letters, letters));
    if (index < 0) {
      return null;
    }
    int row = index - ROWS.indexOf("C");
    // Fp1 and O1 lie on the same ring as F7 and T7, whatever their number suggests.
    int column =
        Math.abs(row) >= 4 && number > 0 ? Math.max(4, (number + 1) / 2) : (number + 1) / 2;
    double x =
        (number % 2 == 1 ? -column : column) * Math.max(0.3, Math.cos(row * RADIANS_PER_ROW));
    return new Electrode(letters.replace("FP", "Fp") + (number == 0 ? "z" : number), x, row);
  }

  /** False for the ears and mastoids, which serve as references. */
  public boolean onScalp() {
    return !EARS.contains(name);
  }

  public boolean acrossMidlineFrom(Electrode other) {
    return x * other.x < 0;
  }

  public double distanceTo(Electrode other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
