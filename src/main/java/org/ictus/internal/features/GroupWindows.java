package org.ictus.internal.features;

import org.ictus.internal.signal.Hop;
import org.ictus.internal.simd.Simd;

/** The last so many samples of every channel, in {@link Simd} groups, oldest first. */
public final class GroupWindows {
  private final Hop hop;
  private final int samples;
  private final double[][] groups;

  public GroupWindows(Hop hop, int samples) {
    this.hop = hop;
    this.samples = samples;
    groups = hop.simd().newGroups(hop.channels(), samples);
  }

  public double[][] groups() {
    return groups;
  }

  /** Takes in the samples now in the hop. */
  public void advance() {
    Simd simd = hop.simd();
    int fresh = Math.min(samples, hop.samples());
    int firstFresh = simd.index(hop.contextSamples() + hop.samples() - fresh);
    for (int g = 0; g < groups.length; g++) {
      System.arraycopy(
          groups[g], simd.index(fresh), groups[g], simd.index(0), (samples - fresh) * simd.lanes());
      System.arraycopy(
          hop.groups()[g],
          firstFresh,
          groups[g],
          simd.index(samples - fresh),
          fresh * simd.lanes());
    }
  }
}
