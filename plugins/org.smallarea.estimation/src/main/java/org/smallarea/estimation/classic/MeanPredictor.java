package org.smallarea.estimation.classic;

import java.util.Arrays;
import java.util.List;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.ebp.RegionResult;
import org.smallarea.estimation.ebp.Regions;
import org.smallarea.estimation.ebp.Slots;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/**
 * The EBLUP of area means (Battese, Harter and Fuller 1988), which needs only each area's size N and its means X̄ of the
 * covariates. With n sampled units of means ȳ and x̄, the total is n ȳ + (N X̄ − n x̄)′β + (N − n) u.
 */
public final class MeanPredictor {
    private final ClassicFit model;
    private final Survey survey;

    /** An area with its size, and its mean of each term of the model. */
    public record Area(Part part, double size, double[] means) {}

    /** A predictor for a model without a transformation. */
    public MeanPredictor(ClassicFit model) {
        this.model = model;
        this.survey = model.survey();
    }

    /** The results of regions that are sets of areas. The plan may hold only the mean and the total. */
    public List<RegionResult> run(List<Area> areas, List<int[]> areasOfRegion, Plan plan, Workers workers) {
        Slots slots = new Slots(0, model.refits(), plan.sums());
        Regions regions =
                new Regions(plan, slots, model, areas.stream().map(Area::part).toList(), areasOfRegion);
        double[] observed = new double[survey.values().length];
        for (int a = 0; a < areas.size(); a++) {
            workers.monitor().checkCancelled();
            workers.monitor().progress(a / (double) areas.size());
            regions.add(a, totals(areas.get(a), slots, observed), areas.get(a).size());
            regions.finishComplete(Workers.SERIAL);
        }
        return regions.results();
    }

    private double[] totals(Area area, Slots slots, double[] observed) {
        int index = area.part().area();
        int from = index < 0 ? 0 : model.first(index);
        int to = index < 0 ? 0 : model.first(index + 1);
        // A sample cannot be more than the whole area: where the table says so, the sample stands for the area.
        double share = Math.min(1, area.size() / Math.max(1, to - from));
        double restSize = Math.max(0, area.size() - (to - from));
        double[] restSums = new double[area.means().length];
        Vectors.addScaled(restSums, area.size(), area.means());
        for (int row = from; row < to; row++) {
            Vectors.addScaled(restSums, -share, survey.matrix()[row]);
        }
        NestedErrorFit truth = model.original().fit();
        double[] sums = new double[slots.count() * Slots.SUMS];
        sums[UnitTerms.VALUE] = share * Arrays.stream(survey.values(), from, to).sum()
                + Vectors.dot(restSums, truth.coefficients())
                + restSize * truth.areaEffect(index);
        for (int b = 0; b < slots.replicates(); b++) {
            ClassicFit.Replicate replicate = model.at(b);
            if (index >= 0) {
                model.sample(replicate.number(), index, observed);
            }
            double sampled = share * Arrays.stream(observed, from, to).sum();
            NestedErrorFit fit = replicate.model().fit();
            sums[slots.estimate(b) * Slots.SUMS + UnitTerms.VALUE] =
                    sampled + Vectors.dot(restSums, fit.coefficients()) + restSize * fit.areaEffect(index);
            StreamKey errors = area.part().within(model.stream("true population", replicate.number()));
            sums[slots.truth(b) * Slots.SUMS + UnitTerms.VALUE] = sampled
                    + Vectors.dot(restSums, truth.coefficients())
                    + restSize
                            * model.areaEffect(replicate.number(), area.part().areaName())
                    + Math.sqrt(restSize * (truth.unitVariance() + truth.subareaVariance()))
                            * errors.normal().sample();
        }
        return sums;
    }
}
