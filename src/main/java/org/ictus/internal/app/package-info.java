/** Wires a run together: resolves models and profiles, and runs the benchmark. */
@NullMarked
package org.ictus.internal.app;

import org.jspecify.annotations.NullMarked;
