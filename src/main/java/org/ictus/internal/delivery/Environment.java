package org.ictus.internal.delivery;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;

/** Where an outlet's secrets come from, so that no file needs to hold one. */
public record Environment(Map<String, String> variables) {
  public static final Environment SYSTEM = new Environment(System.getenv());

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");
  private static final Pattern OWN_SECRET = Pattern.compile("(.*)#secret-env=(\\w+)");

  /** Signed with ICTUS_WEBHOOK_SECRET, unless the URL ends in {@code #secret-env=NAME}. */
  public Webhook webhook(String url) {
    Matcher own = OWN_SECRET.matcher(url);
    return own.matches()
        ? Webhook.of(own.group(1), required(own.group(2), "A webhook"))
        : Webhook.of(url, variables.get("ICTUS_WEBHOOK_SECRET"));
  }

  /** The text with each <code>${NAME}</code> replaced. */
  public String expand(String text) {
    return REFERENCE
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(required(name.group(1), "The outlet")));
  }

  String required(String name, String user) {
    String value = variables.getOrDefault(name, "");
    if (value.isBlank()) {
      throw new BadInputException(
          user + " takes a secret from the variable " + name + ", which is not set.");
    }
    return value.strip();
  }

  @Override
  public String toString() {
    return "the environment";
  }
}
