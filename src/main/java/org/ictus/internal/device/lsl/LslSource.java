package org.ictus.internal.device.lsl;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.live.Feed;
import org.ictus.internal.device.live.LiveSource;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.live.SenderChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/** An LSL stream, chosen by its name, its source id, or its name and its computer. */
public final class LslSource extends LiveSource {
  private static final int MAX_LISTED = 8;

  private final String name;
  private final Profile profile;
  private final InputOverrides overrides;
  private volatile @Nullable HeadStart headStart;

  public LslSource(String name, Profile profile, InputOverrides overrides) {
    Liblsl.require();
    this.name = name;
    this.profile = profile;
    this.overrides = overrides;
  }

  @Override
  public String description() {
    return "lsl:" + name;
  }

  @Override
  public AutoCloseable connectEarly() {
    var early =
        new HeadStart(
            all ->
                Optional.of(named(all))
                    .filter(named -> named.size() == 1)
                    .map(named -> named.get(0))
                    .filter(stream -> stream.carriesSignal() && fits(stream)));
    headStart = early;
    return early;
  }

  @Override
  protected void receive(Feed feed) throws Outage, InterruptedException {
    try (Inlet inlet = find(feed)) {
      StreamInfo stream = inlet.stream();
      double rateHz = Objects.requireNonNullElse(overrides.rateHz(), stream.rateHz());
      feed.connect(
          stream.sender(),
          SenderChannels.choose(description(), rateHz, inlet.inputs(), profile, overrides));
      inlet.open();
      new LslSession(stream, inlet, rateHz, feed).run();
    }
  }

  private Inlet find(Feed feed) throws Outage, InterruptedException {
    HeadStart early = headStart;
    Optional<Inlet> taken = early == null ? Optional.empty() : early.take();
    if (taken.isPresent()) {
      return taken.get();
    }
    try (Discovery discovery = Discovery.search()) {
      stopIfInterrupted();
      StreamInfo stream = choose(discovery.streams(), feed);
      return new Inlet(stream, discovery.handle(stream));
    }
  }

  private List<StreamInfo> named(List<StreamInfo> all) {
    return all.stream().filter(stream -> stream.answersTo(name)).toList();
  }

  private static boolean fits(StreamInfo stream) {
    return stream.channels() >= 1 && stream.channels() <= 2 * StreamLayout.MAX_CHANNELS;
  }

  private StreamInfo choose(List<StreamInfo> all, Feed feed) throws Outage {
    List<StreamInfo> named = named(all);
    if (named.isEmpty()) {
      throw new Outage(
          ("No LSL stream is named '%s'. Start the amplifier's LSL program, and check the name,"
                  + " the network and the firewall. %s")
              .formatted(
                  name, all.isEmpty() ? "No stream is visible." : "Visible: " + list(all) + "."));
    }
    List<StreamInfo> expected = named.stream().filter(s -> feed.expects(s.sender())).toList();
    List<StreamInfo> candidates = expected.isEmpty() ? named : expected;
    if (candidates.size() > 1) {
      throw new BadInputException(
          "%s LSL streams answer to '%s': %s. Stop or rename all but one, or give lsl:SOURCE_ID or lsl:NAME@HOST."
              .formatted(candidates.size(), name, list(candidates)));
    }
    StreamInfo stream = candidates.get(0);
    if (!stream.carriesSignal()) {
      throw new BadInputException(
          "LSL stream %s is a marker or irregular stream, not EEG. 'ictus devices' lists the others."
              .formatted(stream.describe()));
    }
    if (!fits(stream)) {
      throw new BadInputException(
          "Ictus takes 1 to %s EEG channels, so not LSL stream %s."
              .formatted(StreamLayout.MAX_CHANNELS, stream.describe()));
    }
    return stream;
  }

  private static String list(List<StreamInfo> streams) {
    return streams.stream()
            .limit(MAX_LISTED)
            .map(StreamInfo::describe)
            .collect(Collectors.joining("; "))
        + (streams.size() > MAX_LISTED ? "; and more" : "");
  }
}
