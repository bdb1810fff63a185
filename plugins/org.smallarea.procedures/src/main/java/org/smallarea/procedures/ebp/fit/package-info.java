/** The second step: the model that the settings ask for, and in words why it cannot be fitted. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.fit;

import org.jspecify.annotations.NullMarked;
