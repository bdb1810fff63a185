/** Holds a unit-level fit against its own survey. Internal. */
@NullMarked
package org.smallarea.estimation.modelcheck;

import org.jspecify.annotations.NullMarked;
