/** Who is told of an event and when: one durable queue for each outlet. */
@NullMarked
package org.ictus.internal.delivery;

import org.jspecify.annotations.NullMarked;
