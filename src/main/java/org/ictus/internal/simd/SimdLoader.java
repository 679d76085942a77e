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
      Simd vector =
          Class.forName(SimdLoader.class.getPackageName() + ".vector.VectorSimd")
              .asSubclass(Simd.class)
              .getConstructor()
              .newInstance();
      return multipliesAndAdds(vector) ? vector : Simd.scalar();
    } catch (ReflectiveOperationException | LinkageError e) {
      LoggerFactory.getLogger(SimdLoader.class)
          .warn("This Java's Vector API is unusable, so detection runs slower: {}", e.toString());
      return Simd.scalar();
    }
  }

  /**
   * Without a fused multiply-add, Java does each one in BigDecimal, and no bed keeps pace. ARM has
   * it, and x86 got it with AVX2's four lanes, which many a virtual machine hides.
   */
  private static boolean multipliesAndAdds(Simd vector) {
    return vector.lanes() >= 4 || "aarch64".equals(System.getProperty("os.arch"));
  }
}
