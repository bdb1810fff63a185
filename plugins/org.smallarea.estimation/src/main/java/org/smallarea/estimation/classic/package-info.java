/** The classic unit-level fit: a transformation, the nested error model on its scale, and its bootstrap. Internal. */
@NullMarked
package org.smallarea.estimation.classic;

import org.jspecify.annotations.NullMarked;
