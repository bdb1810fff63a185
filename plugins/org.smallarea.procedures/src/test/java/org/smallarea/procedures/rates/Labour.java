package org.smallarea.procedures.rates;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** A small country with known answers. The last four of its districts have no sample. */
record Labour(Table survey, Table census) {
    static final int DISTRICTS = 24;
    static final RatesSettings SETTINGS =
            RatesSettings.of("jobless", "district").withCovariates("age", "sex").withReplicates(40);

    /** @param deviation that of the districts' effects */
    static Labour of(double intercept, double deviation) {
        Random random = new Random(7);
        TableBuilder people = new TableBuilder(List.of(
                ColumnSpec.text("district"),
                ColumnSpec.text("region"),
                ColumnSpec.number("age"),
                ColumnSpec.text("sex"),
                ColumnSpec.number("jobless"),
                ColumnSpec.text("activity"),
                ColumnSpec.number("noise")));
        for (int district = 0; district < DISTRICTS; district++) {
            double effect = deviation * random.nextGaussian();
            for (int person = 0; person < 200; person++) {
                int age = 20 + 10 * random.nextInt(5);
                boolean woman = random.nextBoolean();
                double logit = intercept - 0.04 * (age - 40) + (woman ? 0.5 : 0) + effect;
                boolean jobless = random.nextDouble() < 1 / (1 + Math.exp(-logit));
                String other = random.nextDouble() < age / 130.0 ? "inactive" : "employed";
                people.add(
                        "d" + district,
                        "r" + district % 3,
                        age,
                        woman ? "female" : "male",
                        jobless ? 1 : 0,
                        jobless ? "unemployed" : other,
                        random.nextGaussian());
            }
        }
        Table census = people.build();
        return new Labour(census.filter(row -> row % 200 < 40 && row / 200 < DISTRICTS - 4), census);
    }

    Rates.Result run(RatesSettings settings) {
        return Rates.run(survey, census, settings, Progress.NONE);
    }

    /** The country with another answer in each row of the survey. */
    Labour answering(IntFunction<String> answer) {
        String[] cells = IntStream.range(0, survey.rowCount()).mapToObj(answer).toArray(String[]::new);
        return new Labour(survey.with(TextColumn.of("jobless", cells)), census);
    }

    boolean isJobless(int row) {
        return survey.column("jobless").number(row) == 1;
    }
}
