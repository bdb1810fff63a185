package org.smallarea.estimation.survey;

import java.util.Arrays;
import org.smallarea.estimation.indicator.Ordering;

/**
 * The observed units, sorted once: by value within each domain, and as a whole. Every set of weights uses this order.
 * The whole sample is numbered like one more domain, after the others.
 */
public final class Domains {
    private final int[][] units;
    private final double[][] values;
    private final double[][] companions;

    /**
     * Sorts the observed units. The other arguments have an entry for every unit of the design.
     *
     * @param companions a second variable, such as a ratio's denominator or each unit's poverty line; empty if there is none
     */
    public Domains(int[] observed, Codes domains, double[] values, double[] companions) {
        int[] byValue = RadixOrder.ascending(observed, values);
        int[] byDomain = domains.sort(byValue);
        int[] starts = domains.starts(observed);
        units = new int[domains.count() + 1][];
        this.values = new double[units.length][];
        this.companions = new double[units.length][];
        for (int d = 0; d < units.length; d++) {
            units[d] = d == domains.count() ? byValue : Arrays.copyOfRange(byDomain, starts[d], starts[d + 1]);
            this.values[d] = Ordering.take(values, units[d]);
            this.companions[d] = companions.length == 0 ? companions : Ordering.take(companions, units[d]);
        }
    }

    /** The number of domains, which is also the number of the whole sample. */
    public int count() {
        return units.length - 1;
    }

    /** A domain under the design's own weights. */
    public DomainSample sample(int domain, SampleDesign design) {
        return sample(domain, design.weights(), design.sizes(), new double[units[domain].length]);
    }

    /** A domain under other weights, which are gathered into {@code workspace}. */
    DomainSample sample(int domain, double[] weights, double[] sizes, double[] workspace) {
        int[] members = units[domain];
        for (int i = 0; i < members.length; i++) {
            workspace[i] = weights[members[i]] * sizes[members[i]];
        }
        return new DomainSample(values[domain], companions[domain], workspace);
    }

    /** A domain's units, by ascending value. */
    int[] units(int domain) {
        return units[domain];
    }
}
