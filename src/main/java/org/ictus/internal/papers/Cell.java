package org.ictus.internal.papers;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * One cell of a paper's table, measured again.
 *
 * @param protocol the protocol's fixed name, which gives its standard number of repeats
 * @param published NaN if the paper has no such cell
 * @param sd over the repeats; NaN if there was only one
 * @param repeats how many values the mean was really taken over
 */
public record Cell(
    String row,
    String column,
    String protocol,
    double published,
    double mean,
    double sd,
    int repeats) {
  /** A cell before it is measured. */
  public record Heading(String row, String column, String protocol, double published) {
    public Cell measured(double... values) {
      var statistics = new DescriptiveStatistics(values);
      double sd = values.length > 1 ? statistics.getStandardDeviation() : Double.NaN;
      return new Cell(row, column, protocol, published, statistics.getMean(), sd, values.length);
    }
  }
}
