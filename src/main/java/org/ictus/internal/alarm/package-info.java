/** Events, the journal and delivery. */
@NullMarked
package org.ictus.internal.alarm;

import org.jspecify.annotations.NullMarked;
