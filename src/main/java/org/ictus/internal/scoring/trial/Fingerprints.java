package org.ictus.internal.scoring.trial;

import java.util.Optional;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.dataset.Origin;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;

/** Short hashes by which a model knows again the recordings and people that it learned from. */
public final class Fingerprints {
  private static final int SAMPLES = 1024;
  private static final int HASH_DIGITS = 12;

  private Fingerprints() {}

  /** From the length and the first samples, so it survives renaming and moving. */
  public static String ofSignal(Recording recording) {
    var text = new StringBuilder(Numbers.plain(recording.durationSeconds()));
    try (SignalReader reader = recording.read()) {
      var block = new SampleBlock();
      for (int taken = 0; taken < SAMPLES && reader.read(block); ) {
        for (int i = 0; i < block.count() && taken < SAMPLES; i++, taken++) {
          text.append(' ').append(Math.round(block.value(i, taken % block.channels())));
        }
      }
    }
    return hash(text.toString());
  }

  /** From the subject's label in the path, never from a file's header. */
  public static Optional<String> ofPerson(Origin origin) {
    return Optional.ofNullable(origin.person()).map(person -> hash("person " + person));
  }

  private static String hash(String text) {
    return Digests.sha256(text).substring(0, HASH_DIGITS);
  }
}
