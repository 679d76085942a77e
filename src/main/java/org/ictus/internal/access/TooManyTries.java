package org.ictus.internal.access;

/** A password that was not even looked at, because too many others are waiting. */
public final class TooManyTries extends RuntimeException {
  TooManyTries() {
    super("Too many passwords or tokens have been tried. Try again in a few seconds.");
  }
}
