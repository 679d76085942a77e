/** The model and the detector: samples in, scores and seizures out, with no thread or clock. */
@NullMarked
package org.ictus.internal.detect;

import org.jspecify.annotations.NullMarked;
