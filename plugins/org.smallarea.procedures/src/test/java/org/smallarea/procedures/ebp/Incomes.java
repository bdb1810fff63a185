package org.smallarea.procedures.ebp;

import java.util.List;
import java.util.Random;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/** Censuses of 40 districts of 200 households, in four provinces. A survey takes every fifth household of 36 districts. */
final class Incomes {
    static final int DISTRICTS = 40;
    static final int HOUSEHOLDS = 200;
    static final double LINE = 6000;

    /** No CV is large enough to lower a row, so only the checks do. */
    static final EbpSettings SETTINGS = EbpSettings.of("income", "district")
            .withCovariates("x")
            .withPovertyLine(LINE)
            .withQualityThresholds(4, 5)
            .withReplicates(39)
            .withSimulations(4)
            .withIndicators(
                    Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.POVERTY_GAP, Indicator.GINI, Indicator.MEDIAN);

    private Incomes() {}

    /** A household's error on the log scale. */
    interface UnitError {
        double draw(int district, double x, Random random);
    }

    static final UnitError NORMAL = (district, x, random) -> 0.4 * random.nextGaussian();

    static Table census(long seed, UnitError error) {
        Random random = new Random(seed);
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("province"),
                ColumnSpec.text("district"),
                ColumnSpec.number("x"),
                ColumnSpec.number("income")));
        for (int district = 0; district < DISTRICTS; district++) {
            double effect = 0.15 * random.nextGaussian();
            for (int household = 0; household < HOUSEHOLDS; household++) {
                double x = random.nextGaussian();
                table.add(
                        "p" + district / 10,
                        "d" + district,
                        x,
                        Math.exp(9 + 0.3 * x + effect + error.draw(district, x, random)));
            }
        }
        return table.build();
    }

    /** The last district of each province has no sample. */
    static Table survey(Table census) {
        return census.filter(row -> row % 5 == 0 && row / HOUSEHOLDS % 10 != 9);
    }

    static Ebp.Result run(Table census, EbpSettings settings) {
        return Ebp.run(survey(census), census, settings, Progress.NONE);
    }

    /** The cells of one indicator in the estimates table. */
    static List<String> of(Ebp.Result result, String indicator, String column) {
        return Tables.texts(Country.where(result.estimates(), "indicator", indicator), column);
    }

    /** The status of a check for a subject. */
    static String status(Ebp.Result result, String check, String subject) {
        return result.checks().column("status").text(Tables.row(result.checks(), "check", check, "subject", subject));
    }
}
