package org.smallarea.procedures.boundaries;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.smallarea.estimation.parallel.Monitor;

/** Finds the outlines that touch, be it in one point only, or that only a sliver of empty space keeps apart. */
public final class Contiguity {
    /** A gap below this share of the smaller area's extent is an error of arithmetic. */
    private static final double TOUCHING = 1e-6;

    /** A gap below this share of the root of the smaller area is a sliver. It would hardly show on a map of that area alone. */
    private static final double SLIVER = 0.01;

    /** Coarsely rounded coordinates leave wider gaps, up to this share. */
    private static final double WIDEST = 0.1;

    /** A sliver is a border if it runs for so many times its greatest width. */
    private static final double LONG = 3;

    private static final int MOST_DECIMALS = 8;

    private final List<Geometry> shapes;
    private final STRtree index = new STRtree();
    private final double[] slivers;
    private final List<Set<Integer>> links = new ArrayList<>();
    private final double rounding;

    /** The shapes that have a long sliver at their side, and so were not drawn to fit. */
    private final BitSet loose = new BitSet();

    /** Pairs that almost meet in a point. Among shapes that fit, that is no contact. */
    private final List<int[]> corners = new ArrayList<>();

    private int bridged;

    /** Compares all shapes that lie near each other. */
    public Contiguity(List<Geometry> shapes, Monitor monitor) {
        this.shapes = shapes;
        // Each of two points may be off by half a step in both directions.
        rounding = Math.sqrt(2) * step(shapes);
        slivers = shapes.stream()
                .mapToDouble(shape -> Math.sqrt(shape.getArea()))
                .map(size -> Math.max(SLIVER * size, Math.min(rounding, WIDEST * size)))
                .toArray();
        Envelope extent = new Envelope();
        for (int i = 0; i < shapes.size(); i++) {
            index.insert(shapes.get(i).getEnvelopeInternal(), i);
            extent.expandToInclude(shapes.get(i).getEnvelopeInternal());
            links.add(new TreeSet<>());
        }
        for (int i = 0; i < shapes.size(); i++) {
            Geometry shape = shapes.get(i);
            link(i, shape, i, monitor);
            // A map of the whole world meets itself.
            if (DateLine.couldBeDegrees(extent)
                    && shape.getEnvelopeInternal().getMinX() + DateLine.TURN <= extent.getMaxX() + slivers[i]) {
                link(
                        i,
                        AffineTransformation.translationInstance(DateLine.TURN, 0)
                                .transform(shape),
                        -1,
                        monitor);
            }
        }
        for (int[] pair : corners) {
            if (loose.get(pair[0]) || loose.get(pair[1])) {
                bridge(pair[0], pair[1]);
            }
        }
    }

    /** The ascending positions of the shapes that one touches. */
    public int[] neighbours(int shape) {
        return links.get(shape).stream().mapToInt(other -> other).toArray();
    }

    /** The number of pairs that a sliver keeps apart. */
    public int bridged() {
        return bridged;
    }

    private void link(int i, Geometry shape, int after, Monitor monitor) {
        Envelope reach = shape.getEnvelopeInternal();
        double extent = reach.getDiameter();
        reach.expandBy(Math.max(slivers[i], TOUCHING * extent));
        IndexedFacetDistance outline = new IndexedFacetDistance(shape);
        for (Object candidate : index.query(reach)) {
            monitor.checkCancelled();
            int j = (Integer) candidate;
            if (j <= after || j == i || links.get(i).contains(j)) {
                continue;
            }
            Geometry other = shapes.get(j);
            double sliver = Math.min(slivers[i], slivers[j]);
            boolean touches = outline.isWithinDistance(
                            other,
                            TOUCHING
                                    * Math.min(
                                            extent, other.getEnvelopeInternal().getDiameter()))
                    || isInside(shape, other)
                    || isInside(other, shape);
            if (touches) {
                links.get(i).add(j);
                links.get(j).add(i);
            } else if (outline.isWithinDistance(other, sliver)) {
                Envelope facing = facing(other, outline, sliver);
                facing.expandToInclude(facing(shape, new IndexedFacetDistance(other), sliver));
                if (facing.getDiameter() > LONG * sliver) {
                    loose.set(i);
                    loose.set(j);
                    bridge(i, j);
                } else if (!facing.isNull() && outline.isWithinDistance(other, rounding)) {
                    bridge(i, j);
                } else if (!facing.isNull()) {
                    corners.add(new int[] {i, j});
                }
            }
        }
    }

    private void bridge(int i, int j) {
        bridged += links.get(i).add(j) ? 1 : 0;
        links.get(j).add(i);
    }

    /**
     * The extent of the corners and middles of edges that look across empty space at an outline. Where four areas almost meet,
     * two are as close, but the other two lie between them.
     */
    private Envelope facing(Geometry shape, IndexedFacetDistance outline, double sliver) {
        Envelope facing = new Envelope();
        for (int part = 0; part < shape.getNumGeometries(); part++) {
            Geometry rings = shape.getGeometryN(part).getBoundary();
            for (int ring = 0; ring < rings.getNumGeometries(); ring++) {
                Coordinate[] points = rings.getGeometryN(ring).getCoordinates();
                for (int i = 1; i < points.length; i++) {
                    for (Coordinate from : List.of(points[i], LineSegment.midPoint(points[i - 1], points[i]))) {
                        Geometry probe = shape.getFactory().createPoint(from);
                        if (outline.isWithinDistance(probe, sliver) && isEmpty(outline.nearestPoints(probe))) {
                            facing.expandToInclude(from);
                        }
                    }
                }
            }
        }
        return facing;
    }

    /** Whether no shape lies midway between two points. */
    private boolean isEmpty(Coordinate[] ends) {
        Coordinate middle = LineSegment.midPoint(ends[0], ends[1]);
        for (Object candidate : index.query(new Envelope(middle))) {
            if (SimplePointInAreaLocator.isContained(middle, shapes.get((Integer) candidate))) {
                return false;
            }
        }
        return true;
    }

    /** A city may be drawn on top of the district around it, without a hole. */
    private static boolean isInside(Geometry inner, Geometry outer) {
        return SimplePointInAreaLocator.isContained(inner.getCoordinate(), outer);
    }

    /** The power of ten, from 1 down, to which all coordinates are rounded. */
    private static double step(List<Geometry> shapes) {
        int decimals = 0;
        double scale = 1;
        for (int s = 0; s < shapes.size() && decimals < MOST_DECIMALS; s++) {
            for (Coordinate point : shapes.get(s).getCoordinates()) {
                while (decimals < MOST_DECIMALS && !(isWhole(point.x * scale) && isWhole(point.y * scale))) {
                    scale = Math.pow(10, ++decimals);
                }
            }
        }
        return 1 / scale;
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= 1e-6 + 4 * Math.ulp(value);
    }
}
