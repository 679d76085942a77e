/** Joins running beds to their page, their reviews and their personal models. */
@NullMarked
package org.ictus.internal.app.bedside;

import org.jspecify.annotations.NullMarked;
