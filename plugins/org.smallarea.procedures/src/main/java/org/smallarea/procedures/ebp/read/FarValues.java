package org.smallarea.procedures.ebp.read;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.SampledRange;
import org.smallarea.procedures.text.Words;

/** Counts the census's far values of one numeric covariate by domain: a few domains of them hardly move the national moments. */
final class FarValues {
    /** Far values matter when they are this share of a region's units. */
    private static final double SHARE_MATTERS = 0.01;

    /** A long tail puts a few into any region, so they must also be this many, or all of its units. */
    private static final int FEWEST = 5;

    private final SampledRange sampled;

    /** The covariate's position among the numbers of a census row. */
    private final int position;

    /** The far values of each group of the store; null where it has none. */
    private @Nullable DoubleSummaryStatistics[] byGroup = new DoubleSummaryStatistics[0];

    FarValues(String name, int position, double[][] surveyMatrix, int term) {
        this.position = position;
        sampled = SampledRange.of(
                name, Stream.of(surveyMatrix).mapToDouble(row -> row[term]).toArray());
    }

    /** Counts a census row that is kept, and that stands for so many units. */
    void count(int group, double[] numbers, long units) {
        double value = numbers[position];
        if (sampled.isFar(value)) {
            if (group >= byGroup.length) {
                byGroup = Arrays.copyOf(byGroup, 2 * group + 1);
            }
            DoubleSummaryStatistics far = byGroup[group];
            if (far == null) {
                far = new DoubleSummaryStatistics();
                byGroup[group] = far;
            }
            far.combine(new DoubleSummaryStatistics(units, value, value, units * value));
        }
    }

    /** The finding on the regions that have enough far values to move their estimates. */
    Finding finding(List<Geography.Period> periods, CensusStore store, String noun) {
        Set<String> domains = new LinkedHashSet<>();
        Set<Rows.Place> places = new HashSet<>();
        DoubleSummaryStatistics far = new DoubleSummaryStatistics();
        for (Geography.Period period : byGroup.length == 0 ? List.<Geography.Period>of() : periods) {
            for (Region region : period.regions()) {
                DoubleSummaryStatistics own = within(period, region);
                long units = period.censusUnits(region, store);
                if (own.getCount() >= Math.max(Math.min(FEWEST, units), SHARE_MATTERS * units)) {
                    places.add(period.place(region));
                    if (region.level().equals(Region.DOMAIN)) {
                        domains.add(region.name());
                        far.combine(own);
                    }
                }
            }
        }
        return sampled.finding(
                domains.size(),
                sampled.distance(far.getMax()) > sampled.distance(far.getMin()) ? far.getMax() : far.getMin(),
                Words.count(far.getCount(), "census " + noun) + " of " + Words.count(domains.size(), "domain") + ": "
                        + Words.quoteAll(domains),
                Rows.at(places));
    }

    private DoubleSummaryStatistics within(Geography.Period period, Region region) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (int part : region.parts()) {
            int group = period.parts().get(part).group();
            DoubleSummaryStatistics far = group < byGroup.length ? byGroup[group] : null;
            if (far != null) {
                all.combine(far);
            }
        }
        return all;
    }
}
