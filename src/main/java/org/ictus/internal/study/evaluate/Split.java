package org.ictus.internal.study.evaluate;

import java.util.Locale;

/** How recordings are kept apart between training and testing. */
public enum Split {
  SITE(
      "each patient is scored by a model trained on other people, and each seizure-free data set by one trained on other sets"),
  SUBJECT("each person is scored by a model trained on other people"),
  RECORD(
      "each record is scored by a model trained on other records, which may be the same person's"),
  PERSONAL("each record is scored by a personal model from that person's other records"),
  TIME("each record is scored by a personal model from that person's earlier records"),
  OFFICIAL("TUSZ's eval folder is scored by a model trained on train, with thresholds from dev");

  private final String method;

  Split(String method) {
    this.method = method;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String method() {
    return method;
  }

  public boolean isPersonal() {
    return this == PERSONAL || this == TIME;
  }
}
