package org.ictus.internal.device.live;

/** The sender cannot be read just now. The message gives the likely causes and what to try. */
public final class Outage extends Exception {
  public Outage(String explanation) {
    super(explanation, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
