package org.smallarea.estimation.adaptive;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.sample.Survey;

/** What all draws need to know of a block's units. It is made once for each block. */
final class BlockUnits {
    /** Below this share of a part, its sampled units change nothing that could be seen. */
    private static final double LEAST_SAMPLED = 0.01;

    /** By equation and unit, the mean predictor less its mean in the part. */
    final double[][] distances;

    /** The exponential of the distances of the spread. */
    final double[] spreads;

    /** By part, the positions of the units that the survey has, and their rows there. */
    final int[][] known;

    final int[][] rows;

    BlockUnits(Block block, CensusLaws laws, Survey survey, int[] areaStarts, boolean linked) {
        distances = new double[laws.equations.size()][block.size()];
        known = new int[block.parts.length][0];
        rows = new int[block.parts.length][0];
        UnitFeatures own = laws.features.ofUnits;
        double[] features = new double[own.all.size()];
        BiConsumer<double[], double[]> predictors = (terms, results) -> {
            own.evaluate(terms, features);
            for (int e = 0; e < results.length; e++) {
                results[e] = Vectors.dot(laws.equations.get(e).coefficients, features);
            }
        };
        for (int p = 0; p < block.parts.length; p++) {
            Part part = block.parts[p];
            block.evaluate(p, own.terms, predictors, distances);
            int position = p;
            if (linked) {
                known[p] = IntStream.range(block.firstLinked(p), block.starts[p + 1])
                        .filter(unit -> block.observedRow(position, unit) >= 0)
                        .toArray();
                rows[p] = Arrays.stream(known[p])
                        .map(unit -> block.observedRow(position, unit))
                        .toArray();
            } else if (part.area() >= 0
                    && part.cell().isEmpty()
                    && block.sizes() == null
                    && !block.hasRest(p)
                    && block.lines == null) {
                findTwins(
                        block,
                        p,
                        survey,
                        predictors,
                        IntStream.range(areaStarts[part.area()], areaStarts[part.area() + 1])
                                .filter(row -> part.subareaName().isEmpty()
                                        || survey.grouping().subareaOfUnit()[row] == part.subarea())
                                .toArray());
            }
            for (int e = 0; e < distances.length; e++) {
                double mean = Vectors.dot(laws.equations.get(e).coefficients, laws.features.of(part));
                for (int unit = block.starts[p]; unit < block.starts[p + 1]; unit++) {
                    distances[e][unit] -= mean;
                }
            }
        }
        spreads = Arrays.stream(distances[1]).map(Math::exp).toArray();
    }

    /**
     * The sampled units are part of the population, with or without a key. If each of a part's has a twin there, with the
     * same covariates, the twins take their values. Which of several twins was sampled changes no indicator.
     */
    private void findTwins(
            Block block, int part, Survey survey, BiConsumer<double[], double[]> predictors, int[] sampled) {
        if (sampled.length < LEAST_SAMPLED * block.size(part)) {
            return;
        }
        Map<Double, Deque<Integer>> waiting = new HashMap<>();
        double[] level = new double[1];
        for (int row : sampled) {
            predictors.accept(survey.matrix()[row], level);
            waiting.computeIfAbsent(level[0], absent -> new ArrayDeque<>()).add(row);
        }
        int[] units = new int[sampled.length];
        int[] twins = new int[sampled.length];
        int found = 0;
        for (int unit = block.starts[part]; unit < block.starts[part + 1]; unit++) {
            Deque<Integer> alike = waiting.get(distances[0][unit]);
            if (alike != null && !alike.isEmpty()) {
                units[found] = unit;
                twins[found++] = alike.remove();
            }
        }
        if (found == sampled.length) {
            known[part] = units;
            rows[part] = twins;
        }
    }
}
