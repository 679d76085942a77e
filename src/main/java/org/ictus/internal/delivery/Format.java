package org.ictus.internal.delivery;

/** The form of an outlet's requests. */
public sealed interface Format permits Format.Fixed, Template {
  /** The forms that Ictus defines. */
  enum Fixed implements Format {
    EVENT,
    ALERTMANAGER
  }
}
