/** Roots and extremes of a function of one number: a scan of the whole range, and then Brent's method. Internal. */
@NullMarked
package org.smallarea.estimation.univariate;

import org.jspecify.annotations.NullMarked;
