package org.smallarea.procedures.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.boundaries.DateLine;

/**
 * The areas as SVG paths on a grid of whole numbers, with no more detail than a page has room for. Coordinates that can
 * be longitude and latitude are drawn in an equirectangular projection, true to scale at their middle; others as they
 * are.
 */
final class Outlines {
    /** The longer side of the grid. */
    private static final int GRID = 8000;

    private static final int MOST_CHARACTERS = 3_000_000;
    private static final double COARSEST_TOLERANCE = 64;

    private final List<String> paths = new ArrayList<>();

    private final Envelope extent = new Envelope();
    private final double xScale;
    private final double yScale;

    Outlines(List<Geometry> shapes, Monitor monitor) {
        shapes.forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        boolean degrees = DateLine.couldBeDegrees(extent);
        double narrowing = degrees ? Math.max(0.1, Math.cos(Math.toRadians(extent.centre().y))) : 1;
        double side = Math.max(extent.getWidth() * narrowing, extent.getHeight());
        yScale = side > 0 ? GRID / side : 1;
        xScale = yScale * narrowing;
        long characters = Long.MAX_VALUE;
        for (double tolerance = 1; characters > MOST_CHARACTERS && tolerance <= COARSEST_TOLERANCE; tolerance *= 2) {
            paths.clear();
            for (Geometry shape : shapes) {
                monitor.checkCancelled();
                paths.add(path(shape, tolerance));
            }
            characters = paths.stream().mapToLong(String::length).sum();
        }
    }

    List<String> paths() {
        return paths;
    }

    int width() {
        return Math.max(1, (int) Math.ceil(extent.getWidth() * xScale));
    }

    int height() {
        return Math.max(1, (int) Math.ceil(extent.getHeight() * yScale));
    }

    private String path(Geometry shape, double tolerance) {
        StringBuilder path = new StringBuilder();
        for (int p = 0; p < shape.getNumGeometries(); p++) {
            Polygon polygon = (Polygon) shape.getGeometryN(p);
            addRing(polygon.getExteriorRing(), true, tolerance, path);
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                addRing(polygon.getInteriorRingN(hole), false, tolerance, path);
            }
        }
        return path.toString();
    }

    /** Holes run against their outer ring, so that parts which overlap are filled all the same. */
    private void addRing(LineString ring, boolean outer, double tolerance, StringBuilder path) {
        Coordinate[] points = Arrays.stream(ring.getCoordinates())
                .map(point ->
                        new Coordinate((point.x - extent.getMinX()) * xScale, (extent.getMaxY() - point.y) * yScale))
                .toArray(Coordinate[]::new);
        if (points.length == 0) {
            return;
        }
        if (Orientation.isCCWArea(points) == outer) {
            CoordinateArrays.reverse(points);
        }
        Coordinate[] kept = DouglasPeuckerSimplifier.simplify(ring.getFactory().createLineString(points), tolerance)
                .getCoordinates();
        if (kept.length < 4) {
            // Too small to have a shape. An islet may go, but an area keeps a triangle of its own points.
            if (!path.isEmpty()) {
                return;
            }
            kept = new Coordinate[] {points[0], points[points.length / 3], points[2 * points.length / 3], points[0]};
        }
        path.append('M').append(Math.round(kept[0].x)).append(' ').append(Math.round(kept[0].y));
        for (int i = 1; i < kept.length - 1; i++) {
            long right = Math.round(kept[i].x) - Math.round(kept[i - 1].x);
            long down = Math.round(kept[i].y) - Math.round(kept[i - 1].y);
            path.append(i == 1 ? "l" : right < 0 ? "" : " ").append(right);
            path.append(down < 0 ? "" : " ").append(down);
        }
        path.append('z');
    }
}
