package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.eeg.Mode;

/**
 * What an {@link AlarmHub} serves.
 *
 * @param stateFolder holds the journal; made if it is missing
 * @param beds the mode of each, by its name
 * @param repeatInterval how often an ignored alarm for a seizure or for blindness is sent again
 */
public record HubOptions(
    Path stateFolder, Map<String, Mode> beds, Duration repeatInterval, WallClock clock) {
  public static final Duration DEFAULT_REPEAT_INTERVAL = Duration.ofMinutes(1);

  public HubOptions {
    if (repeatInterval.toMillis() < 100) {
      throw new BadInputException("The repeat interval of alarms must be at least 0.1 s.");
    }
  }
}
