/** The first step of a unit-level run: survey and census become data, and are matched. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.read;

import org.jspecify.annotations.NullMarked;
