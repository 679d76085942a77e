package org.ictus.internal.network;

/** A network gave no answer for one window. The message is a sentence for a person. */
public final class NetworkFailure extends Exception {
  private final boolean tooSlow;

  NetworkFailure(String message, boolean tooSlow) {
    super(message);
    this.tooSlow = tooSlow;
  }

  public boolean wasTooSlow() {
    return tooSlow;
  }
}
