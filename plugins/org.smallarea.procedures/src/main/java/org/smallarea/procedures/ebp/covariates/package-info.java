/** Builds the covariates of a model of units: joins those of areas, computes terms, merges categories, and chooses. */
@NullMarked
package org.smallarea.procedures.ebp.covariates;

import org.jspecify.annotations.NullMarked;
