/** Rates and Shares: a logistic mixed model for a yes-or-no target, or one with a few values. */
@NullMarked
package org.smallarea.procedures.rates;

import org.jspecify.annotations.NullMarked;
