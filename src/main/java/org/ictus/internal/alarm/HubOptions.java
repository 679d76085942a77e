package org.ictus.internal.alarm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.eeg.Mode;

/**
 * What an {@link AlarmHub} serves.
 *
 * @param stateFolder holds the journal; made if it is missing
 * @param repeatInterval how often an ignored seizure alarm is sent again
 */
public record HubOptions(Path stateFolder, List<BedOptions> beds, Duration repeatInterval) {
  public static final Duration DEFAULT_REPEAT_INTERVAL = Duration.ofMinutes(1);

  /** One bed and where its events go. Beds that name the same URL share its queue. */
  public record BedOptions(String name, Mode mode, List<Webhook> webhooks) {
    public BedOptions {
      webhooks = List.copyOf(webhooks);
    }
  }

  public HubOptions {
    beds = List.copyOf(beds);
    if (repeatInterval.toMillis() < 100) {
      throw new BadInputException("The repeat interval of alarms must be at least 0.1 s.");
    }
  }
}
