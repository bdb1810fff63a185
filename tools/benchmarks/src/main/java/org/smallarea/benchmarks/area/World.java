package org.smallarea.benchmarks.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/**
 * Areas with known true values, from which surveys are drawn. The covariate and the sample sizes are fixed; every fifth
 * area has no sample, and each ten areas are a region.
 */
record World(String name, int areas, Mechanism mechanism) {
    /** The usual case: σ² = 1, and sampling variances from 0.3 to 3. */
    static final World NORMAL =
            new World("normal", 100, (x, n, random) -> linear(x, random.nextGaussian(), n, random.nextGaussian()));

    static final World FEW_AREAS = new World("normal, 16 sampled areas", 20, NORMAL.mechanism);

    /** The estimate of so small an area variance is often 0. */
    static final World FAINT_EFFECTS = new World(
            "16 sampled areas, area variance 0.2",
            FEW_AREAS.areas,
            (x, n, random) -> linear(x, Math.sqrt(0.2) * random.nextGaussian(), n, random.nextGaussian()));

    static final World LOG_NORMAL = new World("log-normal", 100, (x, n, random) -> {
        double truth = 10 + 0.3 * x + 0.15 * random.nextGaussian();
        double direct = Math.exp(truth + Math.sqrt(0.8 / n) * random.nextGaussian());
        return new Area(Math.exp(truth), direct, direct * direct * 0.8 / n, x, n);
    });

    static final World ARCSINE = new World("normal in arcsin", 100, (x, n, random) -> {
        double truth = 0.6 + 0.1 * x + 0.07 * random.nextGaussian();
        double direct = Math.pow(Math.sin(Math.max(0, truth + random.nextGaussian() / Math.sqrt(4 * n))), 2);
        return new Area(Math.pow(Math.sin(truth), 2), direct, direct * (1 - direct) / n, x, n);
    });

    static final World LOGIT = new World("normal in logit", 100, (x, n, random) -> {
        double truth = -1.2 + 0.5 * x + 0.35 * random.nextGaussian();
        double direct = rate(truth + Math.sqrt(5.0 / n) * random.nextGaussian());
        return new Area(rate(truth), direct, Math.pow(direct * (1 - direct), 2) * 5 / n, x, n);
    });

    /** The covariate is observed with an error variance of 0.02 or 0.3, depending on the area. */
    static final World NOISY_COVARIATE = new World("covariate with errors", 100, (x, n, random) -> {
        Area exact = NORMAL.mechanism.draw(x, n, random);
        return new Area(
                exact.truth,
                exact.direct,
                exact.variance,
                x + Math.sqrt(covariateVariance(n)) * random.nextGaussian(),
                n);
    });

    /** Samples of 3 to 21 normal values, whose variance is estimated. */
    static final World NOISY_VARIANCES = new World("variances from 3 to 21 units", 100, (x, n, random) -> {
        double truth = 20 + 3 * x + random.nextGaussian();
        return sample(truth, x, n / 5 + 1, () -> truth + Math.sqrt(6) * random.nextGaussian());
    });

    /** Effects and errors are exponential, with a skewness of 2. */
    static final World SKEWED = new World(
            "skewed errors",
            100,
            (x, n, random) -> linear(x, random.nextExponential() - 1, n, random.nextExponential() - 1));

    /** One area in twenty has an effect with five times the standard deviation. */
    static final World OUTLIERS = new World("outlying areas", 100, (x, n, random) -> {
        double effect = random.nextGaussian() * (random.nextInt(20) == 0 ? 5 : 1);
        return linear(x, effect, n, random.nextGaussian());
    });

    /** An area with a positive effect is always sampled; one with a negative effect 60% of the time. */
    static final World INFORMATIVE = new World("informative choice of areas", 100, (x, n, random) -> {
        double effect = random.nextGaussian();
        Area area = linear(x, effect, n, random.nextGaussian());
        return effect > 0 || random.nextDouble() < 0.6 ? area : area.unsampled();
    });

    /** Means of log-normal incomes: a high mean comes with a high estimated variance. */
    static final World INCOMES = new World("means of skewed incomes", 100, (x, n, random) -> {
        double truth = Math.exp(10 + 0.2 * x + 0.12 * random.nextGaussian());
        return sample(truth, x, n, () -> truth * Math.exp(0.7 * random.nextGaussian() - 0.245));
    });

    /** Shares of poor units, around 17%, with their estimated variance. */
    static final World COUNTS = new World("shares of counted units", 100, (x, n, random) -> {
        double truth = rate(-1.7 + 0.5 * x + 0.35 * random.nextGaussian());
        return sample(truth, x, n, () -> random.nextDouble() < truth ? 1 : 0);
    });

    /** A third of these areas have no case in their sample. */
    static final World RARE = new World(
            "rates around 4%",
            100, (x, n, random) -> {
                double truth = rate(-3.4 + 0.5 * x + 0.35 * random.nextGaussian());
                return sample(truth, x, n, () -> random.nextDouble() < truth ? 1 : 0);
            });

    /** The covariate explains all differences. */
    static final World NO_EFFECTS = new World("shares, area variance 0", 100, (x, n, random) -> {
        double truth = rate(-1.7 + 0.5 * x);
        return sample(truth, x, n, () -> random.nextDouble() < truth ? 1 : 0);
    });

    /** The effects of areas with fewer than 30 sampled units have three times the standard deviation. */
    static final World UNEQUAL = new World(
            "small areas vary more",
            100,
            (x, n, random) -> linear(x, random.nextGaussian() * (n < 30 ? 3 : 1), n, random.nextGaussian()));

    static final World CURVED = new World(
            "a curve in the covariate",
            100,
            (x, n, random) -> linear(x, 0.8 * x * x + random.nextGaussian(), n, random.nextGaussian()));

    private static final int REGION_SIZE = 10;

    /** What one area is like in one survey. */
    record Area(double truth, double direct, double variance, double covariate, int sampleSize) {
        Area unsampled() {
            return new Area(truth, Double.NaN, Double.NaN, covariate, 0);
        }
    }

    /** Draws an area from its covariate and its sample size. */
    interface Mechanism {
        Area draw(double covariate, int sampleSize, SplittableRandom random);
    }

    /** Few areas need more surveys: with 500, the coverage of four unsampled ones is uncertain by a point. */
    int surveysPerRepetition() {
        return areas == FEW_AREAS.areas ? 10 : 1;
    }

    /** The true values and a survey, with a row per area in key order. */
    Table draw(long seed) {
        SplittableRandom design = new SplittableRandom(areas);
        SplittableRandom random =
                new SplittableRandom(StreamKey.of(seed).and(name).bits());
        List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("domain"), ColumnSpec.text("region")));
        Stream.of("truth", "direct", "variance", "x", "x_variance", "sample_size", "population_size")
                .map(ColumnSpec::number)
                .forEach(columns::add);
        TableBuilder table = new TableBuilder(columns);
        for (int d = 0; d < areas; d++) {
            int size = (int) Math.round(Math.pow(10, 1 + design.nextDouble()));
            Area area = mechanism.draw(design.nextGaussian(), size, random);
            if (d % 5 == 4 && this != INFORMATIVE) {
                area = area.unsampled();
            }
            table.add(
                    "a" + d,
                    "r" + d / REGION_SIZE,
                    area.truth,
                    area.direct,
                    area.variance,
                    area.covariate,
                    covariateVariance(size),
                    area.sampleSize,
                    100 * size);
        }
        return table.build();
    }

    private static double covariateVariance(int sampleSize) {
        return sampleSize % 2 == 0 ? 0.02 : 0.3;
    }

    private static Area linear(double x, double effect, int size, double error) {
        double truth = 20 + 3 * x + effect;
        return new Area(truth, truth + Math.sqrt(30.0 / size) * error, 30.0 / size, x, size);
    }

    private static Area sample(double truth, double x, int size, DoubleSupplier unit) {
        double[] units = DoubleStream.generate(unit).limit(size).toArray();
        double mean = Arrays.stream(units).sum() / size;
        double squares = Arrays.stream(units)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Area(truth, mean, squares / (size - 1) / size, x, size);
    }

    private static double rate(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}
