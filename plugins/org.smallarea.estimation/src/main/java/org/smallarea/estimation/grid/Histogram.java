package org.smallarea.estimation.grid;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.PovertyLine;

/**
 * A large population as the weight in each of the {@link Bins}. It takes single units and whole distributions alike, and
 * that of a region is the sum of its parts'. Zeros, which come in heaps, and values beyond the bins are kept as they
 * are, and called atoms. For one thread.
 */
public final class Histogram {
    /** Equal atoms are looked for among this many, which finds those at zero, at an edge and at the cap. */
    private static final int HEAPS = 4;

    double[] masses = new double[0];

    /** No bin outside these two has weight. */
    int lowest = Integer.MAX_VALUE;

    int highest = -1;

    double[] atomValues = new double[HEAPS];
    double[] atomMasses = new double[HEAPS];
    int atoms;

    /** The smallest and the largest value that a unit is known to have. */
    double least = Double.POSITIVE_INFINITY;

    double most = Double.NEGATIVE_INFINITY;

    private @Nullable Bins source;

    /** Empties the histogram, and gives it these bins. */
    public Histogram clear(Bins bins) {
        if (masses.length < bins.means.length) {
            masses = new double[bins.means.length];
        } else if (lowest <= highest) {
            Arrays.fill(masses, lowest, highest + 1, 0);
        }
        source = bins;
        lowest = Integer.MAX_VALUE;
        highest = -1;
        atoms = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
        return this;
    }

    /** Adds a range of units. Without weights, each counts once. */
    public void addUnits(double[] values, double @Nullable [] weights, int from, int to) {
        BinEdges edges = bins().edges();
        double[] tally = masses;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double value = values[i];
            double weight = weights == null ? 1 : weights[i];
            if (!edges.hold(value) || value == 0) {
                addAtom(value, weight);
                include(value);
                continue;
            }
            tally[edges.binOf(value)] += weight;
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
        }
        if (low <= high) {
            cover(edges.binOf(low), edges.binOf(high));
            include(low);
            include(high);
        }
    }

    /** Adds the weight that a distribution has at one value. */
    public void add(double value, double mass) {
        BinEdges edges = bins().edges();
        if (edges.hold(value) && value != 0) {
            int bin = edges.binOf(value);
            masses[bin] += mass;
            cover(bin, bin);
        } else {
            addAtom(value, mass);
        }
    }

    /** Adds a population that has the same bins. */
    public void add(Histogram other) {
        double[] own = masses;
        double[] added = other.masses;
        for (int bin = other.lowest; bin <= other.highest; bin++) {
            own[bin] += added[bin];
        }
        cover(other.lowest, other.highest);
        for (int atom = 0; atom < other.atoms; atom++) {
            addAtom(other.atomValues[atom], other.atomMasses[atom]);
        }
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
    }

    /** Notes that some unit has this value. It adds no weight. */
    public void include(double value) {
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    /** The largest or the smallest value that a unit is known to have. */
    public double extreme(boolean largest) {
        return largest ? most : least;
    }

    /** Adds the population's {@link UnitTerms} of value and poverty to {@code sums}. */
    public void addTerms(PovertyLine line, double[] sums) {
        Bins bins = bins();
        int split = bins.edges().hold(line.value()) ? bins.edges().binOf(line.value()) : -1;
        for (int bin = lowest; bin <= highest; bin++) {
            if (bin != split) {
                UnitTerms.add(bins.means[bin], masses[bin], line, sums, 0);
                continue;
            }
            double lower = bins.edges().values[bin];
            double upper = bins.edges().values[bin + 1];
            double poor = masses[bin] * (line.value() - lower) / (upper - lower);
            UnitTerms.add((lower + line.value()) / 2, poor, line, sums, 0);
            sums[UnitTerms.VALUE] += masses[bin] * bins.means[bin] - poor * (lower + line.value()) / 2;
        }
        for (int atom = 0; atom < atoms; atom++) {
            UnitTerms.add(atomValues[atom], atomMasses[atom], line, sums, 0);
        }
    }

    Bins bins() {
        return Objects.requireNonNull(source);
    }

    /** Notes that these bins, and those between them, may have weight. */
    void cover(int first, int last) {
        lowest = Math.min(lowest, first);
        highest = Math.max(highest, last);
    }

    private void addAtom(double value, double mass) {
        for (int atom = 0; atom < Math.min(atoms, HEAPS); atom++) {
            if (atomValues[atom] == value) {
                atomMasses[atom] += mass;
                return;
            }
        }
        if (atoms == atomValues.length) {
            atomValues = Arrays.copyOf(atomValues, 2 * atoms);
            atomMasses = Arrays.copyOf(atomMasses, 2 * atoms);
        }
        atomValues[atoms] = value;
        atomMasses[atoms++] = mass;
    }
}
