/** The Rates and Shares node. */
@NullMarked
package org.smallarea.knime.rates;

import org.jspecify.annotations.NullMarked;
