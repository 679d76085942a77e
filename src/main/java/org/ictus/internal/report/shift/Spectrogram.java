package org.ictus.internal.report.shift;

import java.awt.image.BufferedImage;
import java.util.List;
import org.ictus.internal.reading.view.Overview;
import org.ictus.internal.trend.TrendEpoch;

/** Power as colour, on one fixed scale so that two reports can be compared. */
final class Spectrogram {
  static final int LOWEST_DB = -10;
  static final int HIGHEST_DB = 30;

  /** Even steps along viridis (van der Walt and Smith, CC0), which also prints well in grey. */
  private static final int[] STOPS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private Spectrogram() {}

  /** A pixel a column and bin, with low frequencies at the foot. Missing time is transparent. */
  static BufferedImage of(List<Overview.Column> columns, TrendEpoch.Side side) {
    var image = new BufferedImage(columns.size(), TrendEpoch.BINS, BufferedImage.TYPE_INT_ARGB);
    for (int x = 0; x < columns.size(); x++) {
      TrendEpoch trends = columns.get(x).trends();
      double[] decibels = trends == null ? new double[0] : trends.spectrumDb(side);
      for (int bin = 0; bin < decibels.length; bin++) {
        image.setRGB(x, TrendEpoch.BINS - 1 - bin, colour(decibels[bin]));
      }
    }
    return image;
  }

  /** The scale, from its highest colour down. */
  static BufferedImage scale() {
    var image = new BufferedImage(1, HIGHEST_DB - LOWEST_DB + 1, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < image.getHeight(); y++) {
      image.setRGB(0, y, colour(HIGHEST_DB - y));
    }
    return image;
  }

  private static int colour(double decibels) {
    if (Double.isNaN(decibels)) {
      return 0;
    }
    double share = (Math.rint(decibels) - LOWEST_DB) / (HIGHEST_DB - LOWEST_DB);
    double place = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
    int below = Math.min(STOPS.length - 2, (int) place);
    int argb = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (STOPS[below] >> shift) & 0xff;
      int to = (STOPS[below + 1] >> shift) & 0xff;
      argb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
    }
    return argb;
  }
}
