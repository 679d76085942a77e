/** Generated signals for the demo, benchmarks and tests. None of it is EEG. */
@NullMarked
package org.ictus.internal.device.synthetic;

import org.jspecify.annotations.NullMarked;
