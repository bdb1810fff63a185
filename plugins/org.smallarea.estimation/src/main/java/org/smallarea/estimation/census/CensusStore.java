package org.smallarea.estimation.census;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numbers that arrive in any order and are read back by group. When they outgrow their budget they move to one
 * temporary file, which is gone after {@link #close}. Disk failures are thrown as {@link UncheckedIOException}.
 */
public final class CensusStore implements AutoCloseable {
    private static final int FIRST_PAGE_ROWS = 4;
    private static final int PAGE_NUMBERS = 1 << 15;

    private final int width;
    private final int pageRows;
    private final long budget;
    private final Path folder;
    private final List<Group> groups = new ArrayList<>();
    private @Nullable SpillFile file;
    private long bytes;

    /** Receives consecutive rows, one after the other in {@code numbers}. The array is only lent. */
    @FunctionalInterface
    public interface PageVisitor {
        /** Visits a page whose first row is row {@code first} of its group. */
        void visit(double[] numbers, int first, int rows);
    }

    /** The rows of one group, in the order of their arrival. Several threads may read at once. */
    @FunctionalInterface
    public interface Rows {
        /** Visits all rows. */
        void forEachPage(PageVisitor visitor);
    }

    private record Extent(long position, int rows) {}

    private static final class Group {
        final List<double[]> pages = new ArrayList<>();
        final List<Extent> extents = new ArrayList<>();
        double[] last = new double[0];
        int used;
        int rowsInMemory;
        int size;
        long units;
    }

    /**
     * An empty store.
     *
     * @param width the numbers in a row; at least 1
     * @param budget the bytes that rows may take in memory
     * @param folder where the temporary file goes
     */
    public CensusStore(int width, long budget, Path folder) {
        this.width = width;
        this.pageRows = Math.max(1, PAGE_NUMBERS / width);
        this.budget = budget;
        this.folder = folder;
    }

    /** Adds a row that stands for so many units to a group. Groups are numbered from 0. */
    public void add(int group, double[] row, long units) {
        while (groups.size() <= group) {
            groups.add(new Group());
        }
        Group target = groups.get(group);
        if (target.used == target.last.length) {
            if (bytes > budget) {
                spill();
            }
            target.last = new double[width * Math.min(pageRows, Math.max(FIRST_PAGE_ROWS, target.rowsInMemory / 2))];
            target.used = 0;
            target.pages.add(target.last);
            bytes += (long) Double.BYTES * target.last.length;
        }
        System.arraycopy(row, 0, target.last, target.used, width);
        target.used += width;
        target.rowsInMemory++;
        target.size++;
        target.units += units;
    }

    /** Ends the adding. If some rows are on disk the rest follow, which frees the memory for the work on them. */
    public void finish() {
        if (file != null) {
            spill();
        }
    }

    /** The number of rows of a group. */
    public int size(int group) {
        return groups.get(group).size;
    }

    /** The number of units that all rows stand for. */
    public long units() {
        return groups.stream().mapToLong(group -> group.units).sum();
    }

    /** The number of units that the rows of a group stand for. */
    public long units(int group) {
        return groups.get(group).units;
    }

    /** The memory that {@link #open} takes per row to load a group: 0 unless the rows are on disk. */
    public long bytesToLoadRow() {
        return file == null ? 0 : (long) Double.BYTES * width;
    }

    /**
     * The rows of a group.
     *
     * @param load whether rows on disk are read once and kept, and not read anew on every pass
     */
    public Rows open(int group, boolean load) {
        Group source = groups.get(group);
        SpillFile disk = file;
        if (disk == null) {
            return visitor -> visit(source.pages, source.size, visitor);
        }
        if (!load) {
            return visitor -> stream(disk, source, visitor);
        }
        List<double[]> pages = new ArrayList<>();
        stream(disk, source, (numbers, first, rows) -> pages.add(Arrays.copyOf(numbers, rows * width)));
        return visitor -> visit(pages, source.size, visitor);
    }

    @Override
    public void close() {
        groups.clear();
        if (file != null) {
            file.close();
        }
    }

    private void visit(List<double[]> pages, int size, PageVisitor visitor) {
        int first = 0;
        for (double[] page : pages) {
            int rows = Math.min(page.length / width, size - first);
            visitor.visit(page, first, rows);
            first += rows;
        }
    }

    private void stream(SpillFile disk, Group group, PageVisitor visitor) {
        double[] page = new double[width * Math.min(pageRows, group.size)];
        ByteBuffer buffer = SpillFile.buffer(page.length);
        int first = 0;
        for (Extent extent : group.extents) {
            for (int done = 0; done < extent.rows(); done += pageRows) {
                int rows = Math.min(pageRows, extent.rows() - done);
                disk.read(extent.position() + (long) done * width, page, rows * width, buffer);
                visitor.visit(page, first, rows);
                first += rows;
            }
        }
    }

    private void spill() {
        SpillFile disk = file == null ? new SpillFile(folder, pageRows * width) : file;
        file = disk;
        for (Group group : groups) {
            if (group.rowsInMemory > 0) {
                group.extents.add(new Extent(disk.length(), group.rowsInMemory));
                visit(group.pages, group.rowsInMemory, (numbers, first, rows) -> disk.append(numbers, rows * width));
                group.pages.clear();
                group.last = new double[0];
                group.used = 0;
                group.rowsInMemory = 0;
            }
        }
        disk.flush();
        bytes = 0;
    }
}
