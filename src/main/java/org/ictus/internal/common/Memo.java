package org.ictus.internal.common;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A pure function that remembers its last answers, and forgets them all when they are too many. Any
 * thread.
 */
public final class Memo<K, V> {
  private final Map<K, V> answers = new ConcurrentHashMap<>();
  private final int most;
  private final Function<K, V> function;

  public Memo(int most, Function<K, V> function) {
    this.most = most;
    this.function = function;
  }

  /** Neither the key nor the answer may ever be changed. */
  public V of(K key) {
    if (answers.size() > most) {
      answers.clear();
    }
    return answers.computeIfAbsent(key, function);
  }
}
