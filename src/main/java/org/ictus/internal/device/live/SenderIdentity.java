package org.ictus.internal.device.live;

import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/** Remembers whose signal a bed is watching, since a different sender may be another patient. */
final class SenderIdentity {
  private record Sender(String id, int inputs, StreamLayout layout) {
    String describe() {
      return "%s, %s channels (%s) at %s Hz"
          .formatted(id, inputs, String.join(" ", layout.labels()), Numbers.plain(layout.rateHz()));
    }
  }

  private volatile boolean acceptsAnother;
  private @Nullable Sender known;

  /** Any thread. */
  void acceptAnother() {
    acceptsAnother = true;
  }

  /** Samples are flowing, so leave to adopt has been used and must not linger for a later swap. */
  void confirm() {
    acceptsAnother = false;
  }

  boolean isKnown() {
    return known != null;
  }

  /** Whether this is the sender to prefer among several of one name. */
  boolean expects(String id) {
    return known != null && !acceptsAnother && known.id().equals(id);
  }

  /** Returns whether this is a sender not seen before; refuses one that nobody has accepted. */
  boolean admit(String id, SenderChannels channels) throws Outage {
    var sender = new Sender(id, channels.inputs(), channels.layout());
    if (sender.equals(known)) {
      return false;
    }
    if (known != null && !acceptsAnother) {
      throw new Outage(
          ("A different sender has appeared, which may be another patient: it was %s; it is now %s."
                  + " Choose New patient on the page, or restart Ictus, to accept it.")
              .formatted(known.describe(), sender.describe()));
    }
    known = sender;
    return true;
  }
}
