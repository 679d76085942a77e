/** Who may use the page and the API: users, roles and sessions. */
@NullMarked
package org.ictus.internal.access;

import org.jspecify.annotations.NullMarked;
