package org.ictus.internal.features;

import java.util.Arrays;

/**
 * The combined statistics of the last few hops, from a two-stack queue: constant work a hop on
 * average, and nothing is ever subtracted, so an artefact leaves no trace once it has passed.
 */
public final class HopQueue {
  /** Combines two sets of statistics. All zeros must stand for an empty set. */
  @FunctionalInterface
  public interface Merge {
    /** {@code out} may be either input. */
    void into(double[] out, double[] older, double[] newer);
  }

  /** Adds element by element. */
  public static final Merge SUM =
      (out, older, newer) -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = older[i] + newer[i];
        }
      };

  private final Merge merge;

  /**
   * The first {@code front} hops from {@code oldest} each hold the total of the front from there.
   */
  private final double[][] slots;

  private final double[] backTotal;
  private int oldest;
  private int front;
  private int size;

  /** Keeps the last {@code hops} arrays of {@code width} values. Zero hops is allowed. */
  public HopQueue(int hops, int width, Merge merge) {
    this.merge = merge;
    slots = new double[hops][width];
    backTotal = new double[width];
  }

  /** Copies a hop's statistics in, dropping the oldest if the queue is full. */
  public void push(double[] statistics) {
    if (slots.length == 0) {
      return;
    }
    if (size == slots.length) {
      dropOldest();
    }
    System.arraycopy(statistics, 0, slot(size++), 0, statistics.length);
    merge.into(backTotal, backTotal, statistics);
  }

  /** Merges every hop in the queue into {@code newest}. */
  public void addTo(double[] newest) {
    merge.into(newest, backTotal, newest);
    if (front > 0) {
      merge.into(newest, slot(0), newest);
    }
  }

  public void clear() {
    Arrays.fill(backTotal, 0);
    front = 0;
    size = 0;
  }

  private void dropOldest() {
    if (front == 0) {
      for (int i = size - 2; i > 0; i--) {
        merge.into(slot(i), slot(i), slot(i + 1));
      }
      Arrays.fill(backTotal, 0);
      front = size;
    }
    oldest = (oldest + 1) % slots.length;
    front--;
    size--;
  }

  private double[] slot(int age) {
    return slots[(oldest + age) % slots.length];
  }
}
