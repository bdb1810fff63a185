/** The third step: the indicators of each region and period, with their errors. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.predict;

import org.jspecify.annotations.NullMarked;
