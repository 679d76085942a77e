package org.ictus.internal.access;

import java.text.Normalizer;
import java.util.Locale;

/**
 * Someone who can sign in.
 *
 * @param credential a password's hash, or the token itself. Sessions end when it changes.
 */
public record User(String name, Role role, String credential) {
  /** The name under which the holder of the shared token acts. */
  public static final String TOKEN = "token";

  /** Phones capitalise a name and add a space, and systems compose accents in two ways. */
  static String key(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return name;
  }
}
