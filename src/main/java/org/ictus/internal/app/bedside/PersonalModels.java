package org.ictus.internal.app.bedside;

import org.ictus.internal.common.BadInputException;
import org.ictus.internal.web.ModelDesk;

/** One bed's models. */
final class PersonalModels implements ModelDesk {
  @Override
  public Status status() {
    return new Status("base", "", false, "idle", "", null);
  }

  @Override
  public void learn() {
    throw new BadInputException("Learning is not available yet.");
  }

  @Override
  public void switchTo(Choice choice) {
    throw new BadInputException("There is no other model.");
  }
}
