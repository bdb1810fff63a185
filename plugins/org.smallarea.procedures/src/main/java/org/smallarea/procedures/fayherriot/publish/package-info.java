/** Makes the tables and the report of finished area models. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.publish;

import org.jspecify.annotations.NullMarked;
