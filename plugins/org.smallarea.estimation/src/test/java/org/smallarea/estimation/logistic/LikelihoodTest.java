package org.smallarea.estimation.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.sample.Survey;

/** Holds the quadrature to plain sums over a fine grid, and its derivatives to differences. */
class LikelihoodTest {
    private static final int AREAS = 5;
    private static final int CLUSTERS = 4;
    private static final int UNITS = 6;
    private static final double STEP = 0.1;

    @ParameterizedTest
    @CsvSource({"0.7,0,false", "2,0,true", "0.7,1.1,false", "0.4,0.6,true", "0,0.8,true"})
    void valueAndEffectsAreThoseOfAFineGrid(double outer, double inner, boolean weighted) {
        Likelihood likelihood = likelihood(inner > 0, weighted);
        Answers answers = likelihood.answers;
        Likelihood.Point point = likelihood.at(new double[] {-0.8, 0.5, outer, inner});
        double[] predictors = likelihood.predictors(point.coefficients());
        double total = 0;
        for (int area = 0; area < AREAS; area++) {
            double sum = 0;
            double moment = 0;
            for (double z = -8; z < 8; z += STEP) {
                double product = density(z);
                for (int c = answers.areaStarts[area]; c < answers.areaStarts[area + 1]; c++) {
                    product *= Math.pow(cluster(answers, c, predictors, outer * z, inner), answers.clusterWeights[c]);
                }
                sum += product;
                moment += product * outer * z;
            }
            total += Math.log(sum);
            assertThat(point.effects()[area].mean()).isCloseTo(moment / sum, within(1e-4));
        }
        assertThat(point.derivatives().value).isCloseTo(total, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0.7,0,true,1e-3", "0.5,0.8,true,0.05"})
    void derivativesAreThoseOfTheValue(double outer, double inner, boolean weighted, double tolerance) {
        Likelihood likelihood = likelihood(inner > 0, weighted);
        double[] parameters = {-0.8, 0.5, outer, inner};
        Derivatives at = likelihood.at(parameters).derivatives();
        double h = 1e-3;
        for (int i = 0; i < (inner > 0 ? 4 : 3); i++) {
            double[] moved = parameters.clone();
            moved[i] += h;
            Derivatives above = likelihood.at(moved.clone()).derivatives();
            moved[i] -= 2 * h;
            Derivatives below = likelihood.at(moved).derivatives();
            assertThat(at.gradient[i]).isCloseTo((above.value - below.value) / (2 * h), within(5e-3));
            for (int j = 0; j <= i; j++) {
                double size = Math.sqrt(Math.abs(at.information[i][i] * at.information[j][j]));
                assertThat(at.information[i][j])
                        .isCloseTo((below.gradient[j] - above.gradient[j]) / (2 * h), within(tolerance * size));
            }
        }
    }

    @Test
    void weightsThatIgnoreTheAnswerSumToAboutTheEffectiveSampleSize() {
        Answers answers = likelihood(false, true).answers;
        double[] given = Arrays.copyOf(answers.survey.weights(), CLUSTERS * UNITS);
        double effective = Math.pow(Arrays.stream(given).sum(), 2) / Vectors.dot(given, given);
        assertThat(Arrays.stream(answers.weights, 0, given.length).sum())
                .isCloseTo(effective, within(0.05 * effective));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 3})
    void theTableGivesTheMeanOverClusters(double deviation) {
        Probability table = new Probability(deviation);
        for (double predictor = -9.03; predictor < 9; predictor += 0.77) {
            double mean = 0;
            for (double z = -9; z < 9; z += STEP) {
                mean += density(z) / (1 + Math.exp(-predictor - deviation * z));
            }
            assertThat(table.at(predictor)).isCloseTo(mean, within(2e-6 * mean));
        }
    }

    private static double cluster(Answers answers, int cluster, double[] predictors, double effect, double deviation) {
        double sum = 0;
        for (double z = -8; z < 8; z += STEP) {
            double product = density(z);
            for (int i = answers.clusterStarts[cluster]; i < answers.clusterStarts[cluster + 1]; i++) {
                double yes = 1 / (1 + Math.exp(-predictors[i] - effect - deviation * z));
                product *= Math.pow(answers.values[i] == 1 ? yes : 1 - yes, answers.weights[i]);
            }
            sum += product;
        }
        return sum;
    }

    private static double density(double z) {
        return STEP * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    private static Likelihood likelihood(boolean clustered, boolean weighted) {
        Random random = new Random(3);
        int rows = AREAS * CLUSTERS * UNITS;
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row -> new double[] {1, random.nextGaussian()});
        double[] values = new double[rows];
        Arrays.setAll(values, row -> random.nextDouble() < 0.15 * (row / (CLUSTERS * UNITS)) ? 1 : 0);
        Grouping grouping = clustered
                ? Grouping.ofSubareas(blocks(rows, UNITS), blocks(AREAS * CLUSTERS, CLUSTERS))
                : Grouping.ofAreas(blocks(rows, CLUSTERS * UNITS));
        Survey survey = new Survey(
                List.of(),
                List.of(),
                grouping,
                matrix,
                values,
                weighted ? random.doubles(rows, 1, 4).toArray() : null,
                Survey.Inner.CLUSTER);
        Answers answers = new Answers(survey, row -> true, row -> values[row] == 1);
        return new Likelihood(answers, Terms.of(matrix), new double[AREAS][0], Workers.SERIAL);
    }

    private static int[] blocks(int count, int size) {
        return IntStream.range(0, count).map(i -> i / size).toArray();
    }
}
