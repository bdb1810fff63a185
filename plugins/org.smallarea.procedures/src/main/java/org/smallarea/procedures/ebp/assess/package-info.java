/** The fourth step: the findings on the data, the fit and the predictions. Internal. */
@NullMarked
package org.smallarea.procedures.ebp.assess;

import org.jspecify.annotations.NullMarked;
