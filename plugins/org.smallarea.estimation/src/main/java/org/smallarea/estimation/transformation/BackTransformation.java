package org.smallarea.estimation.transformation;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The inverse of a transformation, held within ±cap where the mean would otherwise be infinite. */
public final class BackTransformation {
    /** Even without a cap, values stay so far below overflow that their sums can be squared. */
    private static final double LARGEST = 1e100;

    /** A tail is judged this many times beyond the cap, where a shift no longer matters. */
    private static final double FAR = 1e12;

    private final Transformation transformation;
    private final double cap;
    private final double limit;
    private final double lowerEdge;
    private final double upperEdge;

    /**
     * The inverse of a transformation.
     *
     * @param cap the size beyond which a value is extreme
     * @param always whether extreme values are capped even if the mean is finite without
     */
    public BackTransformation(Transformation transformation, double cap, boolean always) {
        this.transformation = transformation;
        this.cap = cap;
        this.lowerEdge = transformation.lowerEdge();
        this.upperEdge = transformation.upperEdge();
        boolean heavy = outgrowsExponential(FAR * cap) || (lowerEdge < -cap && outgrowsExponential(-FAR * cap));
        this.limit = always || heavy ? cap : LARGEST;
    }

    /** The transformation that is undone. */
    public Transformation transformation() {
        return transformation;
    }

    /** The size beyond which a value is extreme. */
    public double cap() {
        return cap;
    }

    /** Whether extreme values are set to the cap. */
    public boolean isCapped() {
        return limit == cap;
    }

    /** The value on the scale of the target. */
    public double apply(double t) {
        return Math.max(-limit, Math.min(limit, transformation.inverse(t)));
    }

    /** Whether a value stands for a draw that could not be transformed back. */
    public boolean isAtEdge(double value) {
        return value <= lowerEdge || value >= upperEdge;
    }

    /** Whether a value has reached the cap. */
    public boolean isExtreme(double value) {
        return Math.abs(value) >= cap;
    }

    /** The t at which the function has a corner, and those at which it passes the given values, in ascending order. */
    public double[] corners(double... values) {
        return DoubleStream.concat(
                        Arrays.stream(values), DoubleStream.of(Math.min(upperEdge, cap), Math.max(lowerEdge, -cap)))
                .map(transformation::apply)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /**
     * Whether T flattens faster than the logarithm, that is whether y T′(y) falls. The inverse then has a pole, as that
     * of Box-Cox with λ < 0 has, or grows faster than any normal tail shrinks. A tail that cannot be judged counts too.
     */
    private boolean outgrowsExponential(double far) {
        return !(transformation.logDerivative(2 * far) + Math.log(2) >= transformation.logDerivative(far) - 1e-9);
    }
}
