package org.ictus.internal.train;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Draws a weighted sample without replacement in one pass (Efraimidis and Spirakis, 2006). */
final class Lottery<T> {
  private record Ticket<T>(double key, T prize) {}

  private final int size;
  private final Random random;
  private final PriorityQueue<Ticket<T>> winners =
      new PriorityQueue<>(Comparator.comparingDouble(Ticket::key));

  Lottery(int size, Random random) {
    this.size = size;
    this.random = random;
  }

  /** The entry is made only if it wins for now, and is dropped if it turns out null. */
  void enter(double weight, Supplier<@Nullable T> entry) {
    double key = Math.log(random.nextDouble()) / weight;
    if (winners.size() == size && key <= winners.element().key()) {
      return;
    }
    T prize = entry.get();
    if (prize != null) {
      winners.add(new Ticket<>(key, prize));
      if (winners.size() > size) {
        winners.remove();
      }
    }
  }

  List<T> drawn() {
    return winners.stream().map(Ticket::prize).toList();
  }
}
