package org.smallarea.estimation.classic;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.grid.InverseTable;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.sample.Survey;

/** Draws the values of a block's units. For one thread. */
final class Populations {
    /** The values of the last population drawn. */
    double[] values = new double[0];

    /** The values of the survey's rows in the current replicate, filled for the areas of the current block. */
    final double[] observed;

    private final ClassicFit model;
    private final Survey survey;

    Populations(ClassicFit model) {
        this.model = model;
        this.survey = model.survey();
        this.observed = new double[survey.values().length];
    }

    /** Starts work on a block in a replicate. */
    void begin(Block block, int number) {
        values = values.length < block.size() ? new double[block.size()] : values;
        int filled = -1;
        for (int part = 0; part < block.parts.length; part++) {
            if (block.links[part].length > 0 && block.parts[part].area() != filled) {
                filled = block.parts[part].area();
                model.sample(number, filled, observed);
            }
        }
    }

    /**
     * Draws a part from its distribution given the sample.
     *
     * @param fitted x′β of the block under {@code fit}
     * @param areaDraw the standard normal number behind the area's effect
     * @param place the stream of the sub-area's effect
     */
    void drawConditional(
            Block block,
            int part,
            NestedErrorFit fit,
            InverseTable table,
            double[] fitted,
            double areaDraw,
            StreamKey place,
            StreamKey key) {
        NormalizedGaussianSampler normal = key.normal();
        double areaEffect = areaEffect(block.parts[part], fit, areaDraw);
        double shared = drawShared(block.parts[part], fit, areaDraw, place);
        drawNormal(fitted, block.starts[part], block.firstLinked(part), shared, deviation(fit), normal, table);
        for (int i = block.firstLinked(part); i < block.starts[part + 1]; i++) {
            if (block.observedRow(part, i) >= 0) {
                values[i] = observed[block.observedRow(part, i)];
            } else {
                int profile = block.profile(part, i);
                double deviation = Math.sqrt(fit.unitVariance() + fit.subareaEffectVariance(profile));
                double mean = fitted[i] + areaEffect + fit.subareaEffect(profile, areaEffect);
                values[i] = table.apply(mean + deviation * normal.sample());
            }
        }
    }

    /** Draws the effects that all units of a part share, given the sample. */
    double drawShared(Part part, NestedErrorFit fit, double areaDraw, StreamKey key) {
        double areaEffect = areaEffect(part, fit, areaDraw);
        if (survey.hidesInner() || fit.subareaVariance() == 0) {
            return areaEffect;
        }
        return areaEffect
                + fit.subareaEffect(part.subarea(), areaEffect)
                + Math.sqrt(fit.subareaEffectVariance(part.subarea()))
                        * key.and("sub-area").normal().sample();
    }

    private static double areaEffect(Part part, NestedErrorFit fit, double areaDraw) {
        return fit.areaEffect(part.area()) + Math.sqrt(fit.areaEffectVariance(part.area())) * areaDraw;
    }

    /** Draws a part of a replicate's true population, with the effects that the replicate's sample has. */
    void drawTrue(Block block, int part, int number, InverseTable table) {
        Part names = block.parts[part];
        NestedErrorFit fit = model.original().fit();
        StreamKey key = names.within(model.stream("true population", number));
        NormalizedGaussianSampler normal = key.normal();
        UniformRandomProvider uniform = key.and("signs").uniform();
        WildErrors wild = model.wild();
        double shared = trueShared(names, number);
        double ownVariance = survey.hidesInner() ? fit.subareaVariance() : 0;
        int from = block.starts[part];
        if (wild == null) {
            drawNormal(block.fitted, from, block.firstLinked(part), shared, deviation(fit), normal, table);
            from = block.firstLinked(part);
        }
        for (int i = from; i < block.starts[part + 1]; i++) {
            double mean = block.fitted[i] + shared;
            if (i < block.firstLinked(part)) {
                mean += ownVariance == 0 ? 0 : Math.sqrt(ownVariance) * normal.sample();
            } else if (block.observedRow(part, i) >= 0) {
                values[i] = observed[block.observedRow(part, i)];
                continue;
            } else {
                String profile = survey.subareaNames().get(block.profile(part, i));
                mean += model.subareaEffect(number, names.areaName(), profile);
            }
            double error = wild == null ? Math.sqrt(fit.unitVariance()) * normal.sample() : wild.near(mean, uniform);
            values[i] = table.apply(mean + error);
        }
    }

    /** The effects that all units of a part share in a replicate's true population. */
    double trueShared(Part part, int number) {
        return model.areaEffect(number, part.areaName())
                + (survey.hidesInner() ? 0 : model.subareaEffect(number, part.areaName(), part.subareaName()));
    }

    /** The standard deviation of what a unit without a link shares with no other. */
    double deviation(NestedErrorFit fit) {
        return Math.sqrt(fit.unitVariance() + (survey.hidesInner() ? fit.subareaVariance() : 0));
    }

    private void drawNormal(
            double[] fitted,
            int from,
            int to,
            double shared,
            double deviation,
            NormalizedGaussianSampler normal,
            InverseTable table) {
        double[] drawn = values;
        for (int i = from; i < to; i++) {
            drawn[i] = fitted[i] + shared + deviation * normal.sample();
        }
        for (int i = from; i < to; i++) {
            drawn[i] = table.apply(drawn[i]);
        }
    }
}
