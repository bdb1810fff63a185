/** Places the periods in time, and each cell in its area and period. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.periods;

import org.jspecify.annotations.NullMarked;
