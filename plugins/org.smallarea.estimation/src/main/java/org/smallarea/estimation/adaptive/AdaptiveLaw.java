package org.smallarea.estimation.adaptive;

import java.util.function.IntFunction;
import org.smallarea.estimation.ebp.Law;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.Errors;
import org.smallarea.estimation.grid.ExpectedUnits;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.random.StreamKey;

/**
 * One population of the adaptive model, before its units are drawn. Units differ in their spread as well as in their level.
 * Each is therefore shared between two rungs of a ladder of spreads, so that it keeps its variance, and all units of a rung
 * get their errors at once.
 *
 * @param parts the law of each part of the block
 * @param streams the stream that each part's units are drawn from
 * @param expected the thread's room to work in
 */
record AdaptiveLaw(
        Bins bins, BlockUnits units, IntFunction<PartLaw> parts, IntFunction<StreamKey> streams, ExpectedUnits expected)
        implements Law {
    /** The most by which the variances of two rungs differ. It moves a quantile by less than 0.002 standard deviations. */
    private static final double RUNG_RATIO = 1.2;

    /** The bins are made for this share of the middle spread, so that they serve narrow units and components too. */
    private static final double FINE = 0.75;

    /** Bins that reach so far that a unit near their ends has all its values where the way back is flat. */
    static Bins bins(Posterior posterior, WayBack back) {
        double reach = 0;
        for (Chain.Draw draw : posterior.draws()) {
            Mixture errors = draw.errors();
            for (int k = 0; k < errors.size(); k++) {
                double spread = Math.exp(draw.limits().most());
                double deviation =
                        Math.hypot(spread * errors.deviations[k], draw.level().innerDeviation());
                reach = Math.max(reach, spread * Math.abs(errors.means[k]) + Errors.REACH * deviation);
            }
        }
        double middle = Math.exp(
                posterior.mean(draw -> (draw.limits().least() + draw.limits().most()) / 2));
        return Bins.between(back.start() - 2 * reach, back.end() + 2 * reach, FINE * middle, back::apply);
    }

    @Override
    public void addExpected(int part, int from, int to, double[] weights, Histogram histogram) {
        PartLaw law = parts.apply(part);
        double[] variances = new double[to - from];
        double[] kept = new double[variances.length];
        double zeros = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = from; i < to; i++) {
            double spread = law.spreadOf(units, i);
            variances[i - from] = spread * spread;
            least = Math.min(least, spread * spread);
            most = Math.max(most, spread * spread);
            double zero = Double.isNaN(law.zero()) ? 0 : weights[i] / law.oneInZero(units, i);
            zeros += zero;
            kept[i - from] = weights[i] - zero;
        }
        if (zeros > 0) {
            histogram.add(0, zeros);
        }
        int steps = (int) Math.ceil(Math.log(most / least) / Math.log(RUNG_RATIO) - 1e-9);
        double ratio = steps == 0 ? RUNG_RATIO : Math.pow(most / least, 1.0 / steps);
        for (int rung = 0; rung <= steps; rung++) {
            double own = least * Math.pow(ratio, rung);
            double perBelow = 1 / (own - own / ratio);
            double perAbove = 1 / (own * ratio - own);
            boolean started = false;
            for (int i = from; i < to; i++) {
                double distance = variances[i - from] - own;
                double share = steps == 0 ? 1 : distance < 0 ? 1 + distance * perBelow : 1 - distance * perAbove;
                if (share > 0 && kept[i - from] > 0) {
                    if (!started) {
                        expected.start(bins, errors(law, Math.sqrt(own)));
                        started = true;
                    }
                    expected.add(law.levelOf(units, i), share * kept[i - from]);
                }
            }
            if (started) {
                expected.moveTo(histogram);
            }
        }
    }

    @Override
    public StreamKey stream(int part) {
        return streams.apply(part).and("extremes");
    }

    private Errors errors(PartLaw law, double spread) {
        Mixture errors = law.errors();
        double[] means = new double[errors.size()];
        double[] deviations = new double[means.length];
        for (int k = 0; k < means.length; k++) {
            means[k] = spread * errors.means[k];
            deviations[k] = Math.sqrt(Math.pow(spread * errors.deviations[k], 2) + law.noise() * law.noise());
        }
        return Errors.mixed(bins, errors.shares, means, deviations);
    }
}
