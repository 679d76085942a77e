/**
 * Embeds the Ictus seizure detector in a Java program: start at {@link org.ictus.SeizureDetector}.
 * Research software, not a medical device.
 *
 * <p>This package is the whole API. Everything under {@code org.ictus.internal} may change in any
 * release.
 */
@NullMarked
package org.ictus;

import org.jspecify.annotations.NullMarked;
