package org.ictus.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the released build left behind. The folder's README says how each part was made. */
final class Released {
  static final Path FOLDER = Path.of("src/test/resources/compatibility/released").toAbsolutePath();
  static final Path SCALP = FOLDER.resolve("scalp.model");
  static final Path BONN = FOLDER.resolve("bonn.model");
  static final Path SYNTHETIC_SEIZURE = FOLDER.resolve("synthetic-seizure_eeg.bdf");

  private Released() {}

  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(FOLDER.resolve(name));
  }
}
