/** The last step: the tables and the report. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.publish;

import org.jspecify.annotations.NullMarked;
