/** Survey and Boundary Reader: the table in a Stata or SPSS file, a Shapefile or GeoJSON. Internal. */
@NullMarked
package org.smallarea.procedures.reader;

import org.jspecify.annotations.NullMarked;
