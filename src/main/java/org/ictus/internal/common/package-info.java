/** What every package needs: user errors, safe text, safe files and JSON. */
@NullMarked
package org.ictus.internal.common;

import org.jspecify.annotations.NullMarked;
