package org.ictus.internal.access;

import com.password4j.Argon2Function;
import com.password4j.Password;
import com.password4j.types.Argon2;
import java.text.Normalizer;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** Hashes passwords with Argon2id. A hash names its own salt and cost. */
final class Passwords {
  private static final int SHORTEST = 8;
  private static final int LONGEST = 1_000;
  private static final int SALT_BYTES = 16;
  private static final int MEMORY_KIB = 19 * 1024;
  private static final Argon2Function ARGON2 =
      Argon2Function.getInstance(
          MEMORY_KIB, /* iterations= */ 2, /* parallelism= */ 1, /* outputLength= */ 32, Argon2.ID);

  private Passwords() {}

  static String hash(String password) {
    int length = password.codePointCount(0, password.length());
    if (length < SHORTEST || length > LONGEST) {
      throw new BadInputException(
          "A password must have %s to %s characters. A few words make a good one."
              .formatted(SHORTEST, LONGEST));
    }
    return Password.hash(normal(password)).addRandomSalt(SALT_BYTES).with(ARGON2).getResult();
  }

  /** With no hash it takes just as long, so that the time does not tell which names exist. */
  static boolean matches(String password, @Nullable String hash) {
    if (hash == null) {
      Password.hash(normal(password)).addRandomSalt(SALT_BYTES).with(ARGON2);
      return false;
    }
    return Password.check(normal(password), hash).with(Argon2Function.getInstanceFromHash(hash));
  }

  private static String normal(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFKC);
  }
}
