/** The benchmark and its standard workload. */
@NullMarked
package org.ictus.internal.study.bench;

import org.jspecify.annotations.NullMarked;
