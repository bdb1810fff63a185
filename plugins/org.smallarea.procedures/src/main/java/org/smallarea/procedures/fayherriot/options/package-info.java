/** The options of Fay-Herriot, and the combinations that are refused. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.options;

import org.jspecify.annotations.NullMarked;
