/** The scale on which a target is modelled, as the Transformation node and the EBP both offer it. Internal. */
@NullMarked
package org.smallarea.procedures.targetscale;

import org.jspecify.annotations.NullMarked;
