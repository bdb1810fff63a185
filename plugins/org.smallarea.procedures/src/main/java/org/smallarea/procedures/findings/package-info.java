/**
 * What checks find. A finding is computed and worded once; the warnings, the notes, the column {@code quality}, the
 * report's headline and the table {@code checks} all follow from it. Internal.
 */
@NullMarked
package org.smallarea.procedures.findings;

import org.jspecify.annotations.NullMarked;
