package org.ictus.internal.alarm;

/** A person's command could not be put on the disk. */
public final class NotStored extends RuntimeException {
  NotStored(String what) {
    super("This was not stored. " + what);
  }
}
