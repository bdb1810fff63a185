/** The engine of empirical best prediction (Molina and Rao 2010), for any unit-level fit. Internal. */
@NullMarked
package org.smallarea.estimation.ebp;

import org.jspecify.annotations.NullMarked;
