/** What happened to a patient: admission, settings, marks, verdicts, burden and watched time. */
@NullMarked
package org.ictus.internal.stay;

import org.jspecify.annotations.NullMarked;
