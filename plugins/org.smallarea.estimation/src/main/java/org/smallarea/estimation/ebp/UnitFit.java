package org.smallarea.estimation.ebp;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.sample.Survey;

/** A unit-level model that is fitted to a survey. It is immutable, and it is all that the engine knows of a model. */
public interface UnitFit {
    /** The survey. */
    Survey survey();

    /** The β by whose x′β the units of a part are ordered. */
    double[] coefficients();

    /** How many bootstrap replicates have a fit of their own. 0 if the simulations themselves hold all uncertainty. */
    int refits();

    /** The numbers of the replicates that predictions keep, in their order. */
    int[] replicateNumbers();

    /**
     * In a census of cells, a part of up to this many units reaches the simulator with a row for each unit. A larger
     * one keeps its cells, and the simulator must heed their {@link Block#counts}. A large run of a fit that {@link
     * #hasLaws} does neither: its simulator draws one unit at each position, and the engine does the rest.
     */
    default long mostExpanded() {
        return Long.MAX_VALUE;
    }

    /** Whether its simulators give the {@link Law} of each population, so that a large run can be counted in bins. */
    default boolean hasLaws() {
        return false;
    }

    /** The bytes that its simulators share for each position of a block, beyond the block's own. */
    default int bytesPerPosition() {
        return 0;
    }

    /** The values of all survey rows in a replicate. */
    double[] sample(int number);

    /** What draws the survey's own units anew, so that the fit can be held against them. */
    SurveyDraws surveyDraws();

    /**
     * Prepares what all threads share, and gives what makes a simulator for each.
     *
     * @param memory the bytes that the shared part may take
     */
    Supplier<Simulator> simulators(Plan plan, UnitLayout layout, long memory, Workers workers);

    /** What turns the outcomes of a region, which has these parts with these weights, into predictions. */
    Function<Outcomes, Prediction> summary(Plan plan, List<Part> parts, double[] weights);
}
