/** Every feature family by name, and the sets of them that a model uses. */
@NullMarked
package org.ictus.internal.features.catalogue;

import org.jspecify.annotations.NullMarked;
