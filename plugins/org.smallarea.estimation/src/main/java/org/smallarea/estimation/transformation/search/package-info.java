/** Finding the scale on which a linear or mixed model holds: the parameter, the checks, and powers of covariates. Internal. */
@NullMarked
package org.smallarea.estimation.transformation.search;

import org.jspecify.annotations.NullMarked;
