/** Ward files, outlet files and flags, resolved once into one value. */
@NullMarked
package org.ictus.internal.config;

import org.jspecify.annotations.NullMarked;
