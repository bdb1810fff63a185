/** The choice of covariates, for any model that can score a subset of them. Internal. */
@NullMarked
package org.smallarea.estimation.selection;

import org.jspecify.annotations.NullMarked;
