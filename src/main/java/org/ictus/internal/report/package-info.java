/** Self-contained HTML reports with tables and SVG charts, and progress on standard error. */
@NullMarked
package org.ictus.internal.report;

import org.jspecify.annotations.NullMarked;
