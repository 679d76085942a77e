package org.ictus.internal.delivery;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;

/** Pairs a {@code --webhook} URL with its secret, which only the environment may hold. */
public final class Webhooks {
  private static final Pattern OWN_SECRET = Pattern.compile("(.*)#secret-env=(\\w+)");

  private Webhooks() {}

  /** Signed with ICTUS_WEBHOOK_SECRET, unless the URL ends in {@code #secret-env=NAME}. */
  public static Webhook parse(String url) {
    Matcher own = OWN_SECRET.matcher(url);
    if (!own.matches()) {
      return Webhook.of(url, System.getenv("ICTUS_WEBHOOK_SECRET"));
    }
    String secret = System.getenv(own.group(2));
    if (secret == null || secret.isBlank()) {
      throw new BadInputException(
          "A webhook takes its secret from " + own.group(2) + ", which is not set.");
    }
    return Webhook.of(own.group(1), secret);
  }
}
