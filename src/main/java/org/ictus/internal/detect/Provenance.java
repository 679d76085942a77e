package org.ictus.internal.detect;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Oddity;
import org.jspecify.annotations.Nullable;

/**
 * What a model learned from. It holds no name of a person or file.
 *
 * @param adaptedFrom the hash of the model that this one corrects, if it is personal
 * @param fingerprints short hashes of the recordings and of their subjects' labels, so that a later
 *     evaluation can tell what has been seen
 * @param personal those of the fingerprints that a personal model learned its patient from; null in
 *     a general model, and before format 3
 * @param oddities those that most of the recordings had; null before format 3
 */
public record Provenance(
    int recordings,
    int people,
    int seizures,
    double backgroundHours,
    long seed,
    @Nullable String adaptedFrom,
    List<String> fingerprints,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> personal,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Oddity> oddities) {
  /** For a model that was not trained. */
  public static final Provenance NONE = new Provenance(0, 0, 0, 0, 0, null, List.of(), null, null);

  public Provenance {
    fingerprints = List.copyOf(fingerprints);
  }

  /** The same, having also seen these recordings, as when they set its thresholds. */
  public Provenance having(List<String> more) {
    return new Provenance(
        recordings,
        people,
        seizures,
        backgroundHours,
        seed,
        adaptedFrom,
        Stream.concat(fingerprints.stream(), more.stream()).distinct().sorted().toList(),
        personal,
        oddities);
  }

  /** For a person to read. */
  public String phrase() {
    return "%s seizure(s) and %s h of background, in %s recording(s)%s"
        .formatted(
            seizures,
            Numbers.fixed(backgroundHours, 2),
            recordings,
            people > 1 ? " of " + people + " people" : "");
  }
}
