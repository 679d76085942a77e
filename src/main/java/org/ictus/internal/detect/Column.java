package org.ictus.internal.detect;

/** Fills one column of a {@link Context}'s rows, for the usable channels. */
interface Column {
  void fill(int column, boolean[] usable);
}
