package org.ictus.internal.device.open;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.lsl.LslSource;
import org.ictus.internal.device.replay.ReplaySource;
import org.ictus.internal.device.serial.SerialSource;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.VoltageUnit;
import org.jspecify.annotations.Nullable;

/** Turns a command's SOURCE arguments into a {@link Source}. Nothing is connected until it runs. */
public final class Sources {
  private Sources() {}

  /**
   * One live source, or a {@link ReplaySource} of files, each already checked.
   *
   * @param speed of a replay, in multiples of real time; infinite for no pacing
   */
  public static Source open(
      List<String> specs, @Nullable Profile profile, InputOverrides overrides, double speed) {
    if (specs.isEmpty()) {
      throw new BadInputException("Give a source: lsl:NAME, serial:PORT or recordings.");
    }
    if (overrides.unit() != null) {
      VoltageUnit.require(overrides.unit());
    }
    Profile given = profile == null ? Profile.NONE : profile;
    Address live =
        specs.stream().flatMap(spec -> Address.parse(spec).stream()).findFirst().orElse(null);
    if (live == null) {
      return ReplaySource.open(specs.stream().map(Path::of).toList(), given, overrides, speed);
    }
    if (specs.size() > 1) {
      throw new BadInputException(
          "A bed has one live source, so %s must stand alone. Use 'ictus ward' for several beds."
              .formatted(live));
    }
    if (speed != 1) {
      throw new BadInputException("--speed is for files: " + live + " sets its own pace.");
    }
    return switch (live.transport()) {
      case LSL -> new LslSource(live.target(), given, overrides);
      case SERIAL -> new SerialSource(live.target(), requireBoard(live, profile), overrides);
    };
  }

  /** A serial port does not say what is on it, and guessing could misread it. */
  public static Profile requireBoard(Address port, @Nullable Profile profile) {
    if (profile == null) {
      throw new BadInputException(
          ("Say which board is on %s with --profile: openbci-cyton, openbci-daisy, openeeg-p2,"
                  + " serial-text or a file.")
              .formatted(port));
    }
    return profile;
  }
}
