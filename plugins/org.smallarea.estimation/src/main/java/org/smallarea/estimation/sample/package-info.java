/** A survey of units as the unit-level models take it. Internal. */
@NullMarked
package org.smallarea.estimation.sample;

import org.jspecify.annotations.NullMarked;
