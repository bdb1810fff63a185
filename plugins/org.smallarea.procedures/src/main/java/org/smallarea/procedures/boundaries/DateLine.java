package org.smallarea.procedures.boundaries;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Puts a map that straddles the 180th meridian in one piece, whether its outlines were cut there or not. */
public final class DateLine {
    static final double TURN = 360;

    /** Only an outline around a pole runs along it from one edge of the map to the other. */
    private static final double POLAR = 89;

    private DateLine() {}

    /** Whether coordinates can be longitude and latitude. */
    public static boolean couldBeDegrees(Envelope extent) {
        return new Envelope(-181, 361, -91, 91).covers(extent);
    }

    /** Moves points east by a whole turn, in place, where that mends a ring or makes the map much narrower. */
    static void join(List<Polygon> polygons) {
        Envelope extent = extent(polygons, polygon -> 0);
        if (!couldBeDegrees(extent) || extent.getWidth() <= TURN / 2) {
            return;
        }
        polygons.forEach(DateLine::mend);
        ToDoubleFunction<Polygon> eastwards =
                polygon -> polygon.getEnvelopeInternal().centre().x < 0 ? TURN : 0;
        if (extent(polygons, eastwards).getWidth()
                < 0.75 * extent(polygons, polygon -> 0).getWidth()) {
            for (Polygon polygon : polygons) {
                if (eastwards.applyAsDouble(polygon) > 0) {
                    move(polygon, Double.POSITIVE_INFINITY);
                }
            }
        }
    }

    /** An uncut ring jumps from the far east to the far west and back. A band around the whole world does not count. */
    private static void mend(Polygon polygon) {
        LinearRing ring = polygon.getExteriorRing();
        int jumps = 0;
        for (int i = 1; i < ring.getNumPoints(); i++) {
            Coordinate from = ring.getCoordinateN(i - 1);
            Coordinate to = ring.getCoordinateN(i);
            boolean far = Math.min(from.x, to.x) < -TURN / 4 && Math.max(from.x, to.x) > TURN / 4;
            jumps += far && Math.abs(to.y) < POLAR ? 1 : 0;
        }
        boolean band = Arrays.stream(ring.getCoordinates()).allMatch(point -> Math.abs(point.x) == TURN / 2);
        if (jumps > 0 && jumps % 2 == 0 && !band) {
            move(polygon, 0);
        }
    }

    private static void move(Polygon polygon, double westOf) {
        Set<Coordinate> moved = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Coordinate point : polygon.getCoordinates()) {
            // A ring that was closed on reading may hold its first point twice.
            if (point.x < westOf && moved.add(point)) {
                point.x += TURN;
            }
        }
        polygon.geometryChanged();
    }

    private static Envelope extent(List<Polygon> polygons, ToDoubleFunction<Polygon> shift) {
        Envelope extent = new Envelope();
        for (Polygon polygon : polygons) {
            Envelope own = polygon.getEnvelopeInternal();
            own.translate(shift.applyAsDouble(polygon), 0);
            extent.expandToInclude(own);
        }
        return extent;
    }
}
