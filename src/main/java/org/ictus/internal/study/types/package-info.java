/** Training and testing of seizure-type models on TUSZ. */
@NullMarked
package org.ictus.internal.study.types;

import org.jspecify.annotations.NullMarked;
