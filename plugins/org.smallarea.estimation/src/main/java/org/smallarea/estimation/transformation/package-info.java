/** The families of transformations of a target variable, and the way back from them. Internal. */
@NullMarked
package org.smallarea.estimation.transformation;

import org.jspecify.annotations.NullMarked;
