/** Training and testing of seizure-type models on TUSZ. */
@NullMarked
package org.ictus.internal.papers.types;

import org.jspecify.annotations.NullMarked;
