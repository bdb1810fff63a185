/** Fits an area model and predicts from it. Each call returns a value, and may be made again. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.model;

import org.jspecify.annotations.NullMarked;
