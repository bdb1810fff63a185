/** A grid on the transformed scale, which gives exact expectations and fast draws of the target. Internal. */
@NullMarked
package org.smallarea.estimation.grid;

import org.jspecify.annotations.NullMarked;
