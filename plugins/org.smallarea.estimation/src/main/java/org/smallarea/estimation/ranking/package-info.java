/** How sure the order of some estimates is. */
@NullMarked
package org.smallarea.estimation.ranking;

import org.jspecify.annotations.NullMarked;
