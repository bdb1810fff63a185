/** The study and the timings of Rates and Shares. */
@NullMarked
package org.smallarea.benchmarks.rates;

import org.jspecify.annotations.NullMarked;
