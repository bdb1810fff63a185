/** The adaptive unit-level fit: a model for the level and the spread of each unit, with errors of any shape. Internal. */
@NullMarked
package org.smallarea.estimation.adaptive;

import org.jspecify.annotations.NullMarked;
