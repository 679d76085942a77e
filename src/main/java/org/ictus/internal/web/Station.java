package org.ictus.internal.web;

import org.ictus.internal.archive.clips.PatientFolder;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.review.BedReview;
import org.ictus.internal.train.bedside.ModelDesk;

/** One bed and all that the page can do with it. */
public record Station(Bed bed, BedReview review, ModelDesk models) {
  /** The bed's name in routes. */
  String id() {
    return PatientFolder.bedId(bed.name());
  }
}
