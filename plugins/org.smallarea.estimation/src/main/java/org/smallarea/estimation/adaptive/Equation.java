package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Grouping;

/**
 * One regression of the model, with effects, as a Gibbs sampler. Its required features have a wide prior. Each other one is
 * either absent or has a normal prior (George and McCulloch 1993), and how likely and how large that is are learnt for each
 * family of features. So a feature counts only as far as the survey supports it.
 */
final class Equation {
    /** A feature is left out if the required ones leave less than this share of its length. */
    private static final double LEAST_NEW = 0.02;

    /** The prior of a family's variance counts as this many features. */
    private static final double PRIOR_FEATURES = 2;

    private static final int FAMILIES = 3;

    /** The linear predictor of each row, with its effects. */
    final double[] fitted;

    private final Features features;
    private final Grouping grouping;
    private final Effects effects;
    private final Prior prior;
    private final List<Column> columns = new ArrayList<>();
    private final double[] residuals;
    private final double[] columnSums;
    private final double[] products = new double[2];
    private final double[] shares = new double[FAMILIES];
    private final double[] variances = new double[FAMILIES];
    private final @Nullable Column link;
    /** The share of a family that is present has the prior Beta(1, this). */
    private double absentFeatures = 3;

    private double[] partner = new double[0];

    /**
     * What is believed beforehand, in the unit of the response.
     *
     * @param required the standard deviation of a required coefficient
     * @param optional a typical size of any other
     */
    record Prior(double required, double optional, Effects.Prior effects) {}

    /**
     * One draw.
     *
     * @param coefficients of all features
     * @param linear those that the required features have by themselves: their overall slopes
     * @param kept the optional features that it has
     * @param areas the effect of each sampled area, with the part that follows from the partner
     * @param inner that of each group within; empty if there is one level
     * @param link how much of the partner's effect, in its standard deviations, passes into this one
     */
    record Draw(
            double[] coefficients,
            double[] linear,
            BitSet kept,
            float[] areas,
            float[] inner,
            double areaDeviation,
            double sizePower,
            double innerDeviation,
            double link) {
        /** The standard deviation of an area's own effect, by {@link Features#logSizes}. */
        double areaDeviation(double logSize) {
            return areaDeviation * Math.exp(-sizePower * logSize / 2);
        }

        /** The effects of a survey row. */
        double effect(Grouping grouping, int row) {
            return areas[grouping.areaOf(row)] + (inner.length == 0 ? 0.0 : inner[grouping.subareaOfUnit()[row]]);
        }
    }

    /** A combination of features that the required ones before it do not explain. */
    private static final class Column {
        final int feature;

        /** −1 if it is required. */
        final int family;

        final double[] values;
        final double[] combination;
        double coefficient;

        Column(int feature, int family, double[] values, double[] combination) {
            this.feature = feature;
            this.family = family;
            this.values = values;
            this.combination = combination;
        }

        void add(double times, Column other) {
            Vectors.addScaled(values, times, other.values);
            Vectors.addScaled(combination, times, other.combination);
        }
    }

    /**
     * Prepares the columns.
     *
     * @param precisions about those that the rows will have
     * @param linked whether the area effects of another equation are a feature
     */
    Equation(
            Features features,
            Observations data,
            Predicate<Feature> required,
            Predicate<Feature> optional,
            double[] precisions,
            Prior prior,
            boolean linked) {
        this.features = features;
        grouping = data.grouping();
        this.prior = prior;
        effects = new Effects(grouping, data.groupWeights(), features.logSizes, prior.effects());
        fitted = new double[precisions.length];
        residuals = new double[precisions.length];
        columnSums = new double[grouping.subareaCount()];
        List<Column> basis = new ArrayList<>();
        for (int k = 0; k < features.all.size(); k++) {
            Feature feature = features.all.get(k);
            if (required.test(feature) || optional.test(feature)) {
                int family = required.test(feature) ? -1 : feature.kind().isOfDomain() ? 2 : feature.term() < 0 ? 0 : 1;
                Column column = new Column(k, family, features.columns[k].clone(), new double[features.all.size()]);
                column.combination[k] = 1;
                if (standardise(column, basis, precisions)) {
                    columns.add(column);
                    if (family < 0) {
                        basis.add(column);
                    }
                }
            }
        }
        link = linked ? new Column(-1, 2, new double[precisions.length], new double[features.all.size()]) : null;
        Stream.ofNullable(link).forEach(columns::add);
        Arrays.fill(shares, 0.5);
        Arrays.fill(variances, prior.optional() * prior.optional());
    }

    /** Makes each optional part so many times less likely beforehand. */
    void doubt(double times) {
        absentFeatures *= times;
        effects.doubt(times);
    }

    /** Sets the other equation's effects as a feature. */
    void follow(Equation other) {
        if (link != null) {
            partner = Arrays.stream(other.effects.areas)
                    .map(effect -> other.effects.areaDeviation > 0 ? effect / other.effects.areaDeviation : 0)
                    .toArray();
            Arrays.setAll(link.values, row -> partner[grouping.areaOf(row)]);
        }
    }

    /** Draws everything anew, for responses that are normal around the predictor with these precisions. */
    void sweep(double[] response, double[] precisions, double overstated, Chance chance) {
        System.arraycopy(response, 0, residuals, 0, residuals.length);
        for (Column column : columns) {
            if (column.coefficient != 0) {
                Vectors.addScaled(residuals, -column.coefficient, column.values);
            }
        }
        effects.weigh(precisions, residuals);
        for (Column column : columns) {
            draw(column, chance);
        }
        drawFamilies(chance);
        effects.drawDeviations(overstated, chance);
        Arrays.setAll(fitted, row -> response[row] - residuals[row]);
        effects.drawEffects(chance, fitted);
    }

    /** The current state. */
    Draw snapshot() {
        double[] coefficients = new double[features.all.size()];
        double[] linear = new double[coefficients.length];
        BitSet kept = new BitSet();
        for (Column column : columns) {
            if (column.coefficient != 0 && column != link) {
                Vectors.addScaled(coefficients, column.coefficient, column.combination);
                Vectors.addScaled(linear, column.family < 0 ? column.coefficient : 0, column.combination);
                kept.set(column.feature, column.family >= 0);
            }
        }
        double passed = link == null ? 0 : link.coefficient;
        float[] areas = new float[effects.areas.length];
        for (int area = 0; area < areas.length; area++) {
            areas[area] = (float) (effects.areas[area] + (passed == 0 ? 0 : passed * partner[area]));
        }
        float[] inner = new float[grouping.twoLevels() ? effects.inner.length : 0];
        for (int group = 0; group < inner.length; group++) {
            inner[group] = (float) effects.inner[group];
        }
        return new Draw(
                coefficients,
                linear,
                kept,
                areas,
                inner,
                effects.areaDeviation,
                effects.sizePower,
                effects.innerDeviation,
                passed);
    }

    private void draw(Column column, Chance chance) {
        effects.multiply(column.values, residuals, columnSums, products);
        double variance = column.family < 0 ? prior.required() * prior.required() : variances[column.family];
        double precision = Math.max(0, products[0]) + 1 / variance;
        double evidence = products[1] + column.coefficient * products[0];
        double next = (evidence + Math.sqrt(precision) * chance.normal()) / precision;
        if (column.family >= 0) {
            double logOdds = Math.log(shares[column.family] / (1 - shares[column.family]))
                    + (evidence * evidence / precision - Math.log(precision * variance)) / 2;
            next = chance.uniform() * (1 + Math.exp(-logOdds)) < 1 ? next : 0;
        }
        if (next != column.coefficient) {
            Vectors.addScaled(residuals, column.coefficient - next, column.values);
            effects.shift(columnSums, column.coefficient - next);
            column.coefficient = next;
        }
    }

    private void drawFamilies(Chance chance) {
        for (int family = 0; family < FAMILIES; family++) {
            double in = 0;
            double out = 0;
            double squares = PRIOR_FEATURES * prior.optional() * prior.optional();
            for (Column column : columns) {
                if (column.family == family) {
                    in += column.coefficient != 0 ? 1 : 0;
                    out += column.coefficient == 0 ? 1 : 0;
                    squares += column.coefficient * column.coefficient;
                }
            }
            double present = chance.gamma(1 + in);
            shares[family] = present / (present + chance.gamma(absentFeatures + out));
            variances[family] = squares / 2 / chance.gamma((PRIOR_FEATURES + in) / 2);
        }
    }

    /**
     * Takes the basis out of a column by generalised least squares, so that their coefficients can be drawn one by one, and
     * gives it the mean square 1. Says whether enough of it is left.
     */
    private boolean standardise(Column column, List<Column> basis, double[] precisions) {
        double before = 0;
        for (int b = 0; b < basis.size(); b++) {
            effects.weigh(precisions, column.values);
            effects.multiply(basis.get(b).values, column.values, columnSums, products);
            column.add(-products[1] / products[0], basis.get(b));
            before = b == 0 ? length(column, precisions) : before;
        }
        double after = length(column, precisions);
        if (!(after > 1e-9 && after > (column.family < 0 ? 1e-7 : LEAST_NEW) * before)) {
            return false;
        }
        Arrays.setAll(column.values, row -> column.values[row] / after);
        Arrays.setAll(column.combination, k -> column.combination[k] / after);
        return true;
    }

    private static double length(Column column, double[] precisions) {
        return Math.sqrt(Vectors.weightedDot(precisions, column.values, column.values)
                / Arrays.stream(precisions).sum());
    }
}
