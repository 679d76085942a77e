/** The report on a shift or a file: what happened, and what was not watched. */
@NullMarked
package org.ictus.internal.report.shift;

import org.jspecify.annotations.NullMarked;
