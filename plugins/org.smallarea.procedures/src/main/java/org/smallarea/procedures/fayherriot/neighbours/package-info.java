/** Reads which areas are neighbours, from pairs, a matrix or outlines. Internal. */
@NullMarked
package org.smallarea.procedures.fayherriot.neighbours;

import org.jspecify.annotations.NullMarked;
