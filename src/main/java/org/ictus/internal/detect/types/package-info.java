/** The likely type of a seizure, from the signal just before its alarm. */
@NullMarked
package org.ictus.internal.detect.types;

import org.jspecify.annotations.NullMarked;
