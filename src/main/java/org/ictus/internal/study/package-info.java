/** Running the detector over data sets. */
@NullMarked
package org.ictus.internal.study;

import org.jspecify.annotations.NullMarked;
