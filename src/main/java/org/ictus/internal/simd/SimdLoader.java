package org.ictus.internal.simd;

import org.slf4j.LoggerFactory;

/** Finds the Vector API's loops without linking to a module that may be absent. */
final class SimdLoader {
  static final Simd PREFERRED = load();

  private SimdLoader() {}

  private static Simd load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Simd.scalar();
    }
    try {
      return Class.forName(SimdLoader.class.getPackageName() + ".vector.VectorSimd")
          .asSubclass(Simd.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      LoggerFactory.getLogger(SimdLoader.class)
          .warn("This Java's Vector API is unusable, so detection runs slower: {}", e.toString());
      return Simd.scalar();
    }
  }
}
