package org.ictus.internal.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.io.Encodings;

/** Finds device profiles: the bundled ones by name, any other by path. */
public final class Profiles {
  public static final List<String> BUNDLED =
      List.of("bonn", "tusz", "lsl", "openbci-cyton", "openbci-daisy", "openeeg-p2", "serial-text");

  private static final int MAX_BYTES = 1 << 16;

  private Profiles() {}

  /** A bundled profile, or the one in a file. */
  public static Profile resolve(String nameOrFile) {
    String name = nameOrFile.strip().toLowerCase(Locale.ROOT);
    if (BUNDLED.contains(name)) {
      return bundled(name);
    }
    Path file = Path.of(nameOrFile);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "There is no profile '%s'. Give a YAML file, or one of: %s."
              .formatted(nameOrFile, String.join(", ", BUNDLED)));
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + " is too large to be a device profile.");
      }
      return ProfileParser.parse(nameOrFile, decode(bytes), file.toAbsolutePath().getParent());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static Profile bundled(String name) {
    try (InputStream in =
        Profiles.class.getResourceAsStream("/device-profiles/" + name + ".yaml")) {
      return ProfileParser.parse(
          name, decode(Objects.requireNonNull(in, name).readAllBytes()), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Editors on Windows save UTF-16 or their own code page as readily as UTF-8. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    return Encodings.decode(bytes, 0, bytes.length).replace("\uFEFF", "");
  }
}
