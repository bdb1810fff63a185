package org.smallarea.procedures.fayherriot;

import java.util.Random;
import java.util.stream.Stream;
import org.smallarea.estimation.regression.Normality;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** A generated survey of 40 areas in villages of ten households, with known rates. The first 12 areas have two villages, the others eight. */
final class Villages {
    static final int AREAS = 40;
    static final int THIN = 12;

    final double[] rates = new double[AREAS];
    final Table survey;
    final Table covariates;

    /** With several years, each has villages of its own. The covariates have one more area, which has no sample. */
    Villages(long seed, int years) {
        Random random = new Random(seed);
        TableBuilder rows = new TableBuilder(Stream.concat(
                        Stream.of("area", "region", "part").map(ColumnSpec::text),
                        Stream.of("village", "year", "income").map(ColumnSpec::number))
                .toList());
        TableBuilder areas = new TableBuilder(Stream.concat(
                        Stream.of("domain", "region", "part").map(ColumnSpec::text), Stream.of(ColumnSpec.number("x")))
                .toList());
        int village = 0;
        for (int area = 0; area <= AREAS; area++) {
            double x = (area * 7 % AREAS - 20) / 12.0;
            areas.add("a" + area, "r" + area / 4, "p" + area % 4, x);
            double level = 0.4 + 0.2 * x + 0.15 * random.nextGaussian();
            for (int drawn = 0; area < AREAS && drawn < years * (area < THIN ? 2 : 8); drawn++, village++) {
                rates[area] = Normality.upperTail(level / Math.hypot(0.15, 0.6));
                double own = level + 0.15 * random.nextGaussian();
                for (int unit = 0; unit < 10; unit++) {
                    rows.add(
                            "a" + area,
                            "r" + area / 4,
                            "p" + area % 4,
                            village,
                            2020 + drawn % years,
                            1000 * Math.exp(own + 0.6 * random.nextGaussian()));
                }
            }
        }
        survey = rows.build();
        covariates = areas.build();
    }

    /** The mean income, and the share below 1,000. */
    static DirectSettings settings(String... domain) {
        return DirectSettings.of("income", domain)
                .withCluster("village")
                .withPovertyLine(1000)
                .withIndicators(Indicator.MEAN, Indicator.HEAD_COUNT);
    }

    Table direct(DirectSettings settings) {
        return Direct.run(survey, settings, Progress.NONE).estimates();
    }

    FayHerriot.Result model(DirectSettings direct, FayHerriotSettings settings) {
        return FayHerriot.run(direct(direct), covariates, settings, Progress.NONE);
    }
}
