package org.ictus.internal.web;

import org.ictus.internal.monitor.Bed;
import org.ictus.internal.patient.StayFolder;
import org.ictus.internal.review.Stay;
import org.ictus.internal.review.Stays;
import org.ictus.internal.train.bedside.ModelDesk;

/** One bed and all that the page can do with it. */
public record Station(Bed bed, Stays stays, ModelDesk models) {
  /** The bed's name in routes. */
  String id() {
    return StayFolder.bedId(bed.name());
  }

  Stay stay() {
    return stays.present();
  }
}
