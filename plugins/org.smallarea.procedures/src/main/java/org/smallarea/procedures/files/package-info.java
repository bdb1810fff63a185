/** The files that commands and the reader node both read: Stata, SPSS, dBase and Shapefiles. Internal. */
@NullMarked
package org.smallarea.procedures.files;

import org.jspecify.annotations.NullMarked;
