/** The logistic mixed model for rates and shares, as a unit-level fit. Internal. */
@NullMarked
package org.smallarea.estimation.logistic;

import org.jspecify.annotations.NullMarked;
