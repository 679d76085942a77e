package org.ictus.internal.recording.edf;

/**
 * One signal's part of an EDF header.
 *
 * @param offsetBytes where its samples begin in each data record
 */
record EdfSignal(
    String label,
    String unit,
    double physicalMin,
    double physicalMax,
    double digitalMin,
    double digitalMax,
    int samplesPerRecord,
    long offsetBytes) {

  static boolean labelsAnnotations(String label) {
    return label.equalsIgnoreCase("EDF Annotations") || label.equalsIgnoreCase("BDF Annotations");
  }

  boolean holdsAnnotations() {
    return labelsAnnotations(label);
  }

  boolean hasRange() {
    return digitalMax != digitalMin && physicalMax != physicalMin && samplesPerRecord > 0;
  }

  /** Physical units per digital step; negative if the physical minimum is above the maximum. */
  double gain() {
    return hasRange() ? (physicalMax - physicalMin) / (digitalMax - digitalMin) : 0;
  }
}
