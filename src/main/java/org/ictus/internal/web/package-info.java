/** The bedside and ward pages, their API and the metrics. */
@NullMarked
package org.ictus.internal.web;

import org.jspecify.annotations.NullMarked;
