/** The Comparison node. */
@NullMarked
package org.smallarea.knime.comparison;

import org.jspecify.annotations.NullMarked;
