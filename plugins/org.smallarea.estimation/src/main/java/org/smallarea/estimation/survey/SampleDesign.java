package org.smallarea.estimation.survey;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.indicator.Ordering;

/**
 * How the units were drawn.
 *
 * @param stages from the first to the last that bears on the variance
 * @param weights each unit's sampling weight
 * @param sizes how many people each unit stands for besides, such as its household's size
 */
public record SampleDesign(List<Stage> stages, double[] weights, double[] sizes, LonelyCluster lonely) {
    /** What a group with only one sampled cluster adds to the variance. */
    public enum LonelyCluster {
        /** Nothing. */
        CERTAINTY,
        /** Its cluster's squared distance from the mean of all clusters. */
        CENTRE,
        /** The average of the other groups. */
        AVERAGE
    }

    /** The first stage, whose groups are the strata. */
    public Stage firstStage() {
        return stages.get(0);
    }

    /** Each unit's stratum. */
    public int[] strata() {
        return Ordering.take(firstStage().groupOfCluster, firstStage().clusterOfUnit);
    }

    /** Each unit's chance of selection, as the product of the stages' sampling fractions. */
    public double[] fractions() {
        double[] fractions = new double[weights.length];
        Arrays.fill(fractions, 1);
        for (Stage stage : stages) {
            Arrays.setAll(
                    fractions,
                    unit -> fractions[unit] * stage.fraction(stage.groupOfCluster[stage.clusterOfUnit[unit]]));
        }
        return fractions;
    }

    /** The factor of a group's variance; 0 where the rule leaves a lonely cluster out. */
    double correction(Stage stage, int group) {
        return stage.size(group) == 1 && lonely != LonelyCluster.CENTRE ? 0 : stage.correction(group);
    }
}
