package org.smallarea.procedures.files;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Numbers;

/** The polygons of a Shapefile as WKT, after the columns of its .dbf. */
final class Shapefile implements Records {
    private static final String GEOMETRY = "geometry";
    private static final int HEADER = 100;
    private static final int BOX = 4 * Double.BYTES;

    /** Plain, with heights, and with measures. */
    private static final Set<Integer> POLYGONS = Set.of(5, 15, 25);

    private final Part part;
    private final DbaseFile attributes;
    private final List<Variable> variables = new ArrayList<>();
    private final long length;

    Shapefile(Part part, Letters letters, String phrase) throws IOException {
        this.part = part;
        try (Bytes bytes = new Bytes(part.open(), ByteOrder.BIG_ENDIAN)) {
            bytes.skip(24);
            length = 2 * bytes.unsigned(4);
            bytes.skip(4);
            if (!POLYGONS.contains(Integer.reverseBytes(bytes.integer()))) {
                throw new InputException(
                        phrase + " is a Shapefile of points or lines. Give one with the areas as polygons.");
            }
        }
        attributes = new DbaseFile(
                part.sibling(".dbf")
                        .orElseThrow(
                                () -> new InputException(
                                        phrase
                                                + " is a Shapefile without its .dbf file, which holds the keys of the areas. Keep all its files together.")),
                letters);
        for (Variable variable : attributes.variables()) {
            variables.add(
                    variable.name().equals(GEOMETRY)
                            ? Variable.plain("geometry (property)", variable.storage())
                            : variable);
        }
        variables.add(Variable.plain(GEOMETRY, Variable.Storage.TEXT));
    }

    /** Whether a file begins like one. */
    static boolean begins(String start) {
        return start.startsWith("\0\0'\n");
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Pass open() throws IOException {
        DbaseFile.DbasePass rows = attributes.open();
        try {
            return new ShapePass(rows, new Bytes(part.open(), ByteOrder.LITTLE_ENDIAN));
        } catch (IOException e) {
            rows.close();
            throw e;
        }
    }

    /** Outer rings run clockwise. A hole belongs to the smallest of them around it, and is one itself if there is none. */
    private static String wkt(List<Coordinate[]> rings) {
        List<Coordinate[]> outer = new ArrayList<>(
                rings.stream().filter(ring -> !Orientation.isCCWArea(ring)).toList());
        List<Envelope> boxes = outer.stream().map(CoordinateArrays::envelope).toList();
        List<StringJoiner> polygons =
                new ArrayList<>(outer.stream().map(Shapefile::polygon).toList());
        for (Coordinate[] hole : rings.stream().filter(Orientation::isCCWArea).toList()) {
            Envelope box = CoordinateArrays.envelope(hole);
            IntStream.range(0, outer.size())
                    .boxed()
                    .filter(ring -> boxes.get(ring).covers(box) && PointLocation.isInRing(hole[0], outer.get(ring)))
                    .min(Comparator.comparingDouble(ring -> boxes.get(ring).getArea()))
                    .ifPresentOrElse(ring -> polygons.get(ring).add(points(hole)), () -> polygons.add(polygon(hole)));
        }
        return polygons.isEmpty()
                ? ""
                : polygons.stream().map(StringJoiner::toString).collect(Collectors.joining(",", "MULTIPOLYGON (", ")"));
    }

    private static StringJoiner polygon(Coordinate[] ring) {
        return new StringJoiner(",", "(", ")").add(points(ring));
    }

    private static String points(Coordinate[] ring) {
        return Stream.of(ring)
                .map(point -> Numbers.exact(point.x) + " " + Numbers.exact(point.y))
                .collect(Collectors.joining(",", "(", ")"));
    }

    private final class ShapePass implements Pass {
        private final DbaseFile.DbasePass rows;
        private final Bytes bytes;
        private final List<Coordinate[]> rings = new ArrayList<>();
        private long read;

        ShapePass(DbaseFile.DbasePass rows, Bytes bytes) {
            this.rows = rows;
            this.bytes = bytes;
        }

        /** Only their order ties the shapes to the rows, so files of different lengths would mix up the areas. */
        @Override
        public boolean next() throws IOException {
            boolean found = rows.next();
            bytes.skip(bytes.position() == 0 ? HEADER : 0);
            for (; read < rows.read(); read++) {
                Bytes.require(bytes.position() < length, "its .dbf file has more rows than it has shapes");
                readShape();
            }
            Bytes.require(found || bytes.position() >= length, "it has more shapes than its .dbf file has rows");
            return found;
        }

        private void readShape() throws IOException {
            bytes.skip(4);
            long end = 2L * Integer.reverseBytes(bytes.integer()) + bytes.position();
            int type = bytes.integer();
            rings.clear();
            if (type != 0) {
                Bytes.require(POLYGONS.contains(type), "a shape is no polygon");
                bytes.skip(BOX);
                long parts = bytes.unsigned(4);
                long points = bytes.unsigned(4);
                Bytes.require(bytes.position() + 4 * parts + 16 * points <= end, "a shape has more points than room");
                List<Long> starts = new ArrayList<>();
                while (starts.size() < parts) {
                    starts.add(bytes.unsigned(4));
                }
                starts.add(points);
                for (int ring = 0; ring < parts; ring++) {
                    Bytes.require(starts.get(ring) <= starts.get(ring + 1), "the rings of a shape are out of order");
                    readRing(starts.get(ring + 1) - starts.get(ring));
                }
            }
            bytes.skip(end - bytes.position());
        }

        private void readRing(long count) throws IOException {
            List<Coordinate> ring = new ArrayList<>();
            while (ring.size() < count) {
                Coordinate point = new Coordinate(bytes.decimal(), bytes.decimal());
                Bytes.require(point.isValid(), "a coordinate is no number");
                ring.add(point);
            }
            // Fewer points enclose nothing.
            if (count >= 3) {
                rings.add(ring.toArray(Coordinate[]::new));
            }
        }

        @Override
        public double number(int column) throws IOException {
            return rows.number(column);
        }

        @Override
        public String text(int column) {
            return column == variables.size() - 1 ? wkt(rings) : rows.text(column);
        }

        @Override
        public double fractionRead() {
            return bytes.position() / (double) length;
        }

        @Override
        public void close() throws IOException {
            try (rows) {
                bytes.close();
            }
        }
    }
}
