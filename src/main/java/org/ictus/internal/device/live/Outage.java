package org.ictus.internal.device.live;

/** The sender cannot be read just now. The message gives the likely causes and what to try. */
public final class Outage extends Exception {
  private final boolean stranger;

  public Outage(String explanation) {
    this(explanation, /* stranger= */ false);
  }

  private Outage(String explanation, boolean stranger) {
    super(explanation, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.stranger = stranger;
  }

  /** A sender is there, but nobody has accepted it. */
  static Outage ofStranger(String explanation) {
    return new Outage(explanation, /* stranger= */ true);
  }

  boolean isOfStranger() {
    return stranger;
  }
}
