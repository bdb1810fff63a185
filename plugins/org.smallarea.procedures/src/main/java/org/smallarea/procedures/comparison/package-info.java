/** Comparison: how sure ranks and lists of areas are, and what has changed since an earlier table. */
@NullMarked
package org.smallarea.procedures.comparison;

import org.jspecify.annotations.NullMarked;
