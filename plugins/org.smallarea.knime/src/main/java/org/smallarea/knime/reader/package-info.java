/** The Survey and Boundary Reader node. */
@NullMarked
package org.smallarea.knime.reader;

import org.jspecify.annotations.NullMarked;
