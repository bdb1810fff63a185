package org.smallarea.estimation.survey;

import java.util.Arrays;
import org.smallarea.estimation.indicator.Ordering;

/** The clusters and groups of one stage in which a domain has units. Work on it takes no time for the others. */
final class Footprint {
    private final SampleDesign design;
    private final Stage stage;
    private final Renumbered clusters;
    private final Renumbered groups;
    private final int[] clustersInGroup;

    /**
     * Finds a domain's clusters.
     *
     * @param slots zeros, at least one per cluster of the stage; they are zeros again afterwards
     */
    Footprint(SampleDesign design, Stage stage, int[] units, int[] slots) {
        this.design = design;
        this.stage = stage;
        clusters = Renumbered.of(Ordering.take(stage.clusterOfUnit, units), slots);
        groups = Renumbered.of(Ordering.take(stage.groupOfCluster, clusters.originals), slots);
        clustersInGroup = new int[groups.originals.length];
        for (int group : groups.numbers) {
            clustersInGroup[group]++;
        }
    }

    /** Codes numbered from 0 in the order in which they appear. */
    private record Renumbered(int[] numbers, int[] originals) {
        static Renumbered of(int[] codes, int[] slots) {
            int[] originals = new int[codes.length];
            int count = 0;
            for (int i = 0; i < codes.length; i++) {
                int code = codes[i];
                if (slots[code] == 0) {
                    originals[count] = code;
                    slots[code] = ++count;
                }
                codes[i] = slots[code] - 1;
            }
            for (int i = 0; i < count; i++) {
                slots[originals[i]] = 0;
            }
            return new Renumbered(codes, Arrays.copyOf(originals, count));
        }
    }

    int clusterCount() {
        return clusters.originals.length;
    }

    /** Σ wz in each cluster. */
    double[] totals(double[] weights, double[] influence) {
        double[] totals = new double[clusterCount()];
        int[] numbers = clusters.numbers;
        for (int i = 0; i < numbers.length; i++) {
            totals[numbers[i]] += weights[i] * influence[i];
        }
        return totals;
    }

    /** Σ over groups of (1 − f) n/(n − 1) Σ (t − t̄)². A cluster without units of the domain has t = 0. */
    double variance(double[] totals) {
        double[] centres = centres(totals);
        double[] squares = new double[centres.length];
        for (int c = 0; c < totals.length; c++) {
            double deviation = totals[c] - centres[groups.numbers[c]];
            squares[groups.numbers[c]] += deviation * deviation;
        }
        double variance = 0;
        for (int g = 0; g < centres.length; g++) {
            int empty = stage.size(groups.originals[g]) - clustersInGroup[g];
            variance += factor(groups.originals[g]) * (squares[g] + empty * centres[g] * centres[g]);
        }
        return variance;
    }

    /** For every cluster of the stage, the a such that the covariance of these totals with any others t is Σ at. */
    double[] covarianceWeights(double[] totals) {
        double[] centres = centres(totals);
        double[] weights = new double[stage.clusterCount()];
        for (int g = 0; g < centres.length; g++) {
            int group = groups.originals[g];
            int first = stage.firstCluster(group);
            Arrays.fill(weights, first, first + stage.size(group), -factor(group) * centres[g]);
        }
        for (int c = 0; c < totals.length; c++) {
            int cluster = clusters.originals[c];
            weights[cluster] += factor(stage.groupOfCluster[cluster]) * totals[c];
        }
        return weights;
    }

    double covariance(double[] totals, double[] covarianceWeights) {
        double sum = 0;
        for (int c = 0; c < totals.length; c++) {
            sum += totals[c] * covarianceWeights[clusters.originals[c]];
        }
        return sum;
    }

    /** What makes up for lonely clusters under the rule of the average: all groups over the others. */
    double inflation() {
        if (design.lonely() != SampleDesign.LonelyCluster.AVERAGE) {
            return 1;
        }
        long others = Arrays.stream(groups.originals)
                .filter(group -> !stage.isLonely(group))
                .count();
        return others == 0 ? Double.NaN : groups.originals.length / (double) others;
    }

    /** Whether every group here was sampled in full. */
    boolean isComplete() {
        return Arrays.stream(groups.originals).allMatch(group -> stage.fraction(group) == 1);
    }

    /** The domain's clusters in each group at which chance first enters, or at which the design ends. */
    int[] primaryClusters(boolean lastStage) {
        int[] counts = new int[clustersInGroup.length];
        for (int g = 0; g < counts.length; g++) {
            int group = groups.originals[g];
            counts[g] = stage.isCertain(group) && (lastStage || stage.fraction(group) < 1) ? clustersInGroup[g] : 0;
        }
        return counts;
    }

    /** Clusters less groups. The domain's only cluster in a group still counts if it is set against empty ones. */
    int degreesOfFreedom(int[] primaryClusters) {
        int degrees = 0;
        for (int g = 0; g < primaryClusters.length; g++) {
            boolean againstEmpty = primaryClusters[g] == 1 && stage.size(groups.originals[g]) > 1;
            degrees += againstEmpty ? 1 : Math.max(0, primaryClusters[g] - 1);
        }
        return degrees;
    }

    /**
     * The mean of {@link #variance} over the true variance, for c alike clusters whose totals are centred on the domain's own
     * estimate. It is 1 where the domain is whole strata, and (c − 1)/c where it is a small part of them.
     */
    double varianceKept() {
        double all = clusterCount();
        double sum = 0;
        for (int g = 0; g < clustersInGroup.length; g++) {
            double size = stage.size(groups.originals[g]);
            double own = clustersInGroup[g];
            sum += size == 1 ? 1 - 1 / all : size / (size - 1) * own * (1 - 1 / all - (1 - own / all) / size);
        }
        return sum / all;
    }

    /** Each group's mean total; for a lonely cluster, the mean over all the groups. */
    private double[] centres(double[] totals) {
        double[] centres = new double[clustersInGroup.length];
        for (int c = 0; c < totals.length; c++) {
            centres[groups.numbers[c]] += totals[c];
        }
        double sum = 0;
        long count = 0;
        for (int g = 0; g < centres.length; g++) {
            sum += centres[g];
            count += stage.size(groups.originals[g]);
        }
        for (int g = 0; g < centres.length; g++) {
            int size = stage.size(groups.originals[g]);
            centres[g] = size == 1 ? sum / count : centres[g] / size;
        }
        return centres;
    }

    private double factor(int group) {
        int size = stage.size(group);
        return design.correction(stage, group) * size / Math.max(1, size - 1);
    }
}
