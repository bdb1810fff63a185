/** Assesses a finished area model, and gives findings. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.checks;

import org.jspecify.annotations.NullMarked;
