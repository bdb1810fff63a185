package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smallarea.estimation.ebp.SurveyDraws;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.modelcheck.SampledGroups;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/**
 * How well each method foretells one half of each domain's sample from the other, and the other way round. A distance
 * is the root mean square, over the domains, of the difference from the held-out half's own indicator. It includes that
 * half's sampling error, which is the same for all methods, so a method's true gain is larger than it shows.
 *
 * @param domains the number of domains whose halves are large enough
 * @param adaptive by indicator; NaN where there is none
 * @param classic the classic model's scale and assumptions, fitted by the same sampler
 */
public record CrossValidation(int domains, double[] adaptive, double[] classic, double[] direct) {
    private static final int FEWEST_IN_HALF = 2;
    private static final int FEWEST_DOMAINS = 5;
    private static final int SETTLING_SWEEPS = 30;
    private static final int DRAWS = 30;

    /**
     * Splits the survey, by whole clusters if it has any. Empty if too few domains can be split.
     *
     * @param whole the survey's rows as one group
     */
    public static Optional<CrossValidation> of(
            AdaptiveFit fit, TargetScale classicScale, SampledGroups whole, Workers workers) {
        Survey survey = fit.survey();
        int[] halves = halves(survey, fit.posterior().key().and("halves"));
        int[] starts = survey.areaStarts();
        List<List<int[]>> rows = List.of(new ArrayList<>(whole.groups()), new ArrayList<>(whole.groups()));
        for (int area = 0; area + 1 < starts.length; area++) {
            int[] first = IntStream.range(starts[area], starts[area + 1])
                    .filter(row -> halves[row] == 0)
                    .toArray();
            int[] second = IntStream.range(starts[area], starts[area + 1])
                    .filter(row -> halves[row] == 1)
                    .toArray();
            if (Math.min(first.length, second.length) >= FEWEST_IN_HALF) {
                rows.get(0).add(first);
                rows.get(1).add(second);
            }
        }
        boolean modelled = IntStream.range(0, 2)
                .allMatch(half -> !TargetScale.isDegenerate(IntStream.range(0, halves.length)
                        .filter(row -> halves[row] == half)
                        .mapToDouble(row -> survey.values()[row])
                        .toArray()));
        if (rows.get(0).size() <= FEWEST_DOMAINS || !modelled) {
            return Optional.empty();
        }
        // As [method][held-out half][group][indicator]. The last "method" is what the half itself gives.
        double[][][][] figures = new double[4][2][][];
        workers.forEach(4, task -> {
            int half = task % 2;
            SampledGroups groups = whole.with(rows.get(half));
            figures[task / 2][half] = foretold(
                    fit,
                    task < 2 ? fit.scale() : classicScale,
                    task < 2,
                    row -> halves[row] != half,
                    groups,
                    fit.posterior().key().and("half").and(half),
                    workers.monitor().part(0, 0));
            if (task >= 2) {
                figures[3][half] = groups.indicators(
                        survey.values(), new Population(whole.plan().quantileRule()));
                figures[2][1 - half] = figures[3][half];
            }
        });
        double[][] distances = new double[3][whole.plan().size()];
        for (int k = 0; k < distances[0].length; k++) {
            measure(figures, rows, k, distances);
        }
        return Optional.of(new CrossValidation(rows.get(0).size() - 1, distances[0], distances[1], distances[2]));
    }

    /** By how much the adaptive model is closer than a rival, as the geometric mean over some indicators. */
    public double gainOver(double[] rival, IntPredicate indicators) {
        return 1
                - Math.exp(IntStream.range(0, rival.length)
                        .filter(indicators)
                        .mapToDouble(k -> Math.log(adaptive[k] / rival[k]))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
    }

    /** Domains count by their rows, and only where all methods have a figure. */
    private static void measure(double[][][][] figures, List<List<int[]>> rows, int indicator, double[][] distances) {
        double[] squares = new double[distances.length];
        double total = 0;
        for (int half = 0; half < 2; half++) {
            for (int group = 1; group < rows.get(half).size(); group++) {
                double[] own = new double[squares.length];
                for (int method = 0; method < own.length; method++) {
                    own[method] =
                            Math.pow(figures[method][half][group][indicator] - figures[3][half][group][indicator], 2);
                }
                if (Double.isFinite(Arrays.stream(own).sum())) {
                    Vectors.addScaled(squares, rows.get(half).get(group).length, own);
                    total += rows.get(half).get(group).length;
                }
            }
        }
        for (int method = 0; method < squares.length; method++) {
            distances[method][indicator] = Math.sqrt(squares[method] / total);
        }
    }

    private static double[][] foretold(
            AdaptiveFit fit,
            TargetScale scale,
            boolean flexible,
            IntPredicate known,
            SampledGroups groups,
            StreamKey key,
            Monitor monitor) {
        Observations data = Observations.of(fit.survey(), scale, known);
        Posterior posterior =
                Posterior.of(fit.posterior().features(), scale, data, flexible, SETTLING_SWEEPS, DRAWS, key, monitor);
        SurveyDraws draws = posterior.surveyDraws(new WayBack(
                scale,
                data,
                flexible
                        ? new Calibration(posterior, fit.survey().weightsOrOnes(), Workers.SERIAL)
                        : DoubleUnaryOperator.identity()));
        double[][] means = new double[groups.groups().size()][groups.plan().size()];
        double[] values = new double[data.response().length];
        Population units = new Population(groups.plan().quantileRule());
        for (int simulation = 0; simulation < DRAWS; simulation++) {
            draws.draw(simulation, SurveyDraws.Variant.AS_FITTED, values);
            double[][] indicators = groups.indicators(values, units);
            for (int group = 0; group < means.length; group++) {
                Vectors.addScaled(means[group], 1.0 / DRAWS, indicators[group]);
            }
        }
        return means;
    }

    /** Deals each area's clusters, or else its rows, to the two halves in a random order. */
    private static int[] halves(Survey survey, StreamKey key) {
        int[] groups = survey.hidesInner()
                ? survey.grouping().subareaOfUnit()
                : IntStream.range(0, survey.values().length).toArray();
        Chance chance = new Chance(key);
        int[] dealt = new int[groups[groups.length - 1] + 1];
        int[] starts = survey.areaStarts();
        for (int area = 0; area + 1 < starts.length; area++) {
            int first = groups[starts[area]];
            int[] order = Ordering.ascending(DoubleStream.generate(chance::uniform)
                    .limit(groups[starts[area + 1] - 1] + 1 - first)
                    .toArray());
            for (int k = 0; k < order.length; k++) {
                dealt[first + order[k]] = (k + area) % 2;
            }
        }
        return Arrays.stream(groups).map(group -> dealt[group]).toArray();
    }
}
