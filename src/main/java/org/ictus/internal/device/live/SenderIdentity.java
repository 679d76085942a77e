package org.ictus.internal.device.live;

import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * Remembers whose signal a bed is watching, since a different sender may be another patient. Any
 * thread may call it.
 */
final class SenderIdentity {
  private record Seen(Sender sender, int inputs, StreamLayout layout) {
    boolean hasChannelsOf(Seen other) {
      return inputs == other.inputs && layout.equals(other.layout);
    }

    String channels() {
      return "%s channels (%s) at %s Hz"
          .formatted(inputs, EegChannels.list(layout.labels()), Numbers.plain(layout.rateHz()));
    }
  }

  private boolean acceptsAny;
  private @Nullable Seen known;
  private @Nullable Seen refused;
  private @Nullable Seen accepted;

  synchronized void acceptAny() {
    acceptsAny = true;
  }

  /** A person has seen who was refused, so only that sender gains by their answer. */
  synchronized void acceptRefused() {
    accepted = refused;
  }

  /** Samples are flowing, so leave to adopt has been used and must not linger for a later swap. */
  synchronized void confirm() {
    acceptsAny = false;
    refused = null;
    accepted = null;
  }

  synchronized boolean isKnown() {
    return known != null;
  }

  /** Whether this is the sender to prefer among several of one name. */
  synchronized boolean expects(Sender sender) {
    Seen expected = accepted != null ? accepted : known;
    return expected != null && !acceptsAny && expected.sender().equals(sender);
  }

  /** Returns whether this is a sender not seen before; refuses one that nobody has accepted. */
  synchronized boolean admit(Sender sender, SenderChannels channels) throws Outage {
    var seen = new Seen(sender, channels.inputs(), channels.layout());
    if (seen.equals(known)) {
      return false;
    }
    if (known != null && !acceptsAny && !seen.equals(accepted)) {
      refused = seen;
      throw Outage.ofStranger(
          "A different sender has appeared, which may be another patient. %s If it is the same patient, accept the sender on the page; if not, admit a new patient."
              .formatted(difference(known, seen)));
    }
    known = seen;
    return true;
  }

  private static String difference(Seen was, Seen now) {
    if (was.sender().equals(now.sender())) {
      return "It is still %s, but had %s and now has %s."
          .formatted(now.sender(), was.channels(), now.channels());
    }
    String change = "It was %s, and is now %s".formatted(was.sender(), now.sender());
    if (!now.hasChannelsOf(was)) {
      return change + ", with " + now.channels() + ".";
    }
    return was.sender().place().equals(now.sender().place())
        ? change
            + ". Some programs, such as those that use pylsl, make up a new source id whenever they are restarted."
        : change + ", which is another computer.";
  }
}
