package org.smallarea.estimation.transformation.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.smallarea.estimation.nestederror.FitException;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.Family.Range;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.estimation.univariate.Scan;
import org.smallarea.estimation.univariate.Scan.Point;

/** The search for one family's λ on one sample. Not for several threads at once. */
public final class ParameterSearch {
    /** Half the 95% point of χ² with one degree of freedom. */
    public static final double LIKELIHOOD_MARGIN = 3.841458820694124 / 2;

    /** Values that differ by less than this share of their size have fewer than five digits left. */
    private static final double LOST_DIGITS = 1e-11;

    /** A skewness or excess kurtosis below this is zero. */
    private static final double ZERO = 1e-9;

    /** Criteria of larger samples are about as smooth as a likelihood, and get its coarser grid. */
    private static final int LARGE_SAMPLE = 20_000;

    private final WorkingModel model;
    private final Family family;
    private final double[] values;
    private final Range range;
    private final Monitor monitor;
    private final Family.ScaledValues scaled;
    private final double[] buffer;
    private final Map<Criterion, Scan> scans = new EnumMap<>(Criterion.class);

    /**
     * The values of λ that a likelihood-ratio test at 5% does not reject. A limit that the range does not hold is NaN.
     *
     * @param peak the λ with the highest likelihood, and the {@link Criterion#LIKELIHOOD} there
     */
    public record Interval(double lower, double upper, Point peak) {}

    public ParameterSearch(WorkingModel model, Family family, double[] values, Range range, Monitor monitor) {
        this.model = model;
        this.family = family;
        this.values = values;
        this.range = range;
        this.monitor = monitor;
        scaled = family.scaled(values);
        buffer = new double[values.length];
    }

    /** Whether values are finite, and differ by more than rounding. */
    public static boolean keepsDigits(double[] values) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            smallest = Math.min(smallest, value);
            largest = Math.max(largest, value);
        }
        return largest - smallest > LOST_DIGITS * Math.max(largest, -smallest);
    }

    /** The criterion at one λ; +∞ where the model cannot be fitted. */
    public double objective(Criterion criterion, double lambda) {
        double signed = signed(criterion).applyAsDouble(lambda);
        return criterion.isSize() ? Math.abs(signed) : signed;
    }

    /** The criterion over the whole range. */
    public Scan scan(Criterion criterion) {
        return criterion.isSize() ? signedScan(criterion).absolute() : signedScan(criterion);
    }

    /**
     * The global minimum in the range; at NaN if no λ can be fitted. Where skewness or excess kurtosis vanish more than
     * once, it is the root with the highest likelihood.
     */
    public Point minimum(Criterion criterion) {
        if (criterion.isJagged()) {
            return scan(criterion).jaggedMinimum();
        }
        Point lowest = scan(criterion).smoothMinimum();
        if (!criterion.isSize() || Double.isNaN(lowest.at())) {
            return lowest;
        }
        Point known = new Point(lowest.at(), signed(criterion).applyAsDouble(lowest.at()));
        return signedScan(criterion).crossings(0, known).stream()
                .map(root -> new Point(root, objective(criterion, root)))
                .filter(root -> root.value() <= Math.max(ZERO, lowest.value()))
                .min(Comparator.comparingDouble(root -> objective(Criterion.LIKELIHOOD, root.at())))
                .orElse(lowest);
    }

    /** The likelihood-ratio interval around a known {@link #minimum} of the likelihood criterion. */
    public Interval interval(Point peak) {
        if (Double.isNaN(peak.at())) {
            return new Interval(Double.NaN, Double.NaN, peak);
        }
        Scan scan = scan(Criterion.LIKELIHOOD);
        double level = peak.value() + LIKELIHOOD_MARGIN;
        List<Double> limits = scan.crossings(level, peak);
        double[] heights = Arrays.stream(scan.values()).filter(Double::isFinite).toArray();
        return new Interval(
                limits.isEmpty() || heights[0] < level ? Double.NaN : limits.get(0),
                limits.isEmpty() || heights[heights.length - 1] < level ? Double.NaN : limits.get(limits.size() - 1),
                peak);
    }

    private Scan signedScan(Criterion criterion) {
        boolean smooth = values.length > LARGE_SAMPLE || criterion == Criterion.LIKELIHOOD;
        int panels = (smooth ? 40 : 200) * (criterion.isJagged() ? 3 : 1);
        return scans.computeIfAbsent(criterion, c -> Scan.of(signed(c), range.from(), range.to(), panels));
    }

    private DoubleUnaryOperator signed(Criterion criterion) {
        return lambda -> {
            monitor.checkCancelled();
            if (!family.allows(lambda) || !fill(lambda, criterion)) {
                return Double.POSITIVE_INFINITY;
            }
            try {
                double value = criterion.signed(model, buffer);
                return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
            } catch (FitException e) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    private boolean fill(double lambda, Criterion criterion) {
        scaled.fill(lambda, buffer);
        if (keepsDigits(buffer) || criterion == Criterion.LIKELIHOOD) {
            return keepsDigits(buffer);
        }
        // The Jacobian is infinite at a root of zero. The other criteria do not depend on scale, and can do without.
        Transformation transformation = family.at(lambda, family.shift(values));
        Arrays.setAll(
                buffer,
                i -> Double.isNaN(transformation.logDerivative(values[i]))
                        ? Double.NaN
                        : transformation.apply(values[i]));
        return keepsDigits(buffer);
    }
}
