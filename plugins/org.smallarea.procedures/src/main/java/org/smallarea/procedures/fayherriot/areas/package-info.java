/** Reads the direct estimates and joins the area covariates to them. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.areas;

import org.jspecify.annotations.NullMarked;
