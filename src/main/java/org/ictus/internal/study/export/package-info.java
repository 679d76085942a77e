/** Features of recordings as CSV. */
@NullMarked
package org.ictus.internal.study.export;

import org.jspecify.annotations.NullMarked;
