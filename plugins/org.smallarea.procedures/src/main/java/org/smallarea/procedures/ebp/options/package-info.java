/** The EBP's options, and the refusals that need no rows. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.options;

import org.jspecify.annotations.NullMarked;
