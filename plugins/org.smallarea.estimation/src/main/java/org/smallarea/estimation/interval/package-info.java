/** The rules by which an estimate gets its confidence limits. Internal. */
@NullMarked
package org.smallarea.estimation.interval;

import org.jspecify.annotations.NullMarked;
