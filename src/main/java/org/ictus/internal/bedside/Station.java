package org.ictus.internal.bedside;

import org.ictus.internal.bedside.learn.ModelDesk;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.stay.StayFolder;

/** One bed and all that the page can do with it. */
public record Station(Bed bed, Stays stays, ModelDesk models) {
  /** The bed's name in routes. */
  public String id() {
    return StayFolder.bedId(bed.name());
  }

  public Stay stay() {
    return stays.present();
  }
}
