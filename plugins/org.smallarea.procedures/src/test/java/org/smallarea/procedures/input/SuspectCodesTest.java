package org.smallarea.procedures.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.Shared;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Numbers;

class SuspectCodesTest {
    private static final Input INPUT = new Input(
            "the survey table",
            Table.of(NumberColumn.of("x", 1)),
            new MissingCodes(DirectSettings.of("y")),
            warning -> {});

    private static double[] column(String kind, int rows, Random random) {
        return DoubleStream.generate(() -> switch (kind) {
                    case "income" -> Math.rint(16000 * Math.exp(0.7 * random.nextGaussian()));
                    case "profit" -> Math.rint(3000 + 5000 * random.nextGaussian());
                    case "age" -> 18 + (int) (79 * (1 - Math.sqrt(random.nextDouble())));
                    case "answer" -> 1 + random.nextInt(5);
                    case "size" -> 1 + (int) (-2 * Math.log(random.nextDouble()));
                    case "count" -> (int) Math.exp(1 + random.nextGaussian());
                    case "change" -> Math.rint(3 + 2 * random.nextGaussian());
                    case "percent" -> Math.max(0, 100 - (int) (-4 * Math.log(random.nextDouble())));
                    default -> random.nextDouble();
                })
                .limit(rows)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "income,9999999,1,FAIL",
        "income,999998,40,FAIL",
        "income,99999,4,WARN",
        "income,-99,1,WARN",
        "income,-1,2,WARN",
        "income,1e7,2,FAIL",
        "income,2147483647,2,FAIL",
        "profit,-999,5,WARN",
        "profit,-99999,1,FAIL",
        "age,99,30,WARN",
        "age,999,1,FAIL",
        "age,-9,3,WARN",
        "answer,9,4,WARN",
        "answer,88,1,FAIL",
        "share,-666666666,1,FAIL",
        "share,99.9,1,FAIL",
        "share,-1,3,WARN"
    })
    void aCodeIsFoundInAnyOrderOfTheRows(String kind, double code, int count, Status status) {
        for (int start : new int[] {0, 300, 600 - count}) {
            double[] values = column(kind, 600, new Random(1));
            Arrays.fill(values, start, start + count, code);
            SuspectCodes codes = SuspectCodes.of(INPUT, "x", values);
            Finding finding = codes.finding(Rows.ALL);
            assertThat(codes.include(code)).isTrue();
            assertThat(finding.value()).isEqualTo(count);
            assertThat(finding.status()).isEqualTo(status);
            assertThat(finding.message())
                    .contains("x=" + Numbers.exact(code), "in " + count + " row", "--missing-codes");
        }
    }

    @Test
    void aTallyKnowsTheGroupsOfSeveralCodes() {
        CodeTally tally = new CodeTally();
        tally.add(-99, 1);
        Arrays.stream(column("age", 200, new Random(2))).forEach(age -> tally.add(age, 0));
        tally.add(998, 2);
        tally.add(999, 4);
        SuspectCodes codes = SuspectCodes.of(INPUT, "x", tally);
        assertThat(IntStream.range(0, 5).filter(codes::occurIn)).containsExactly(1, 2, 4);
    }

    /** The manual's rate of false alarms. */
    @ParameterizedTest
    @ValueSource(strings = {"income", "profit", "age", "answer", "size", "count", "change", "percent", "share"})
    void underOneCleanColumnInAHundredIsSuspected(String kind) {
        Random random = new Random(3);
        for (int rows : new int[] {15, 60, 600}) {
            assertThat(IntStream.range(0, 1000)
                            .filter(trial -> SuspectCodes.of(INPUT, "x", column(kind, rows, random))
                                    .any())
                            .count())
                    .as("of %d rows", rows)
                    .isLessThan(10);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "us_earnings",
                "english_pupils",
                "king_county_health",
                "spain_households",
                "vietnam_households",
                "vietnam_persons",
                "../data/eusilcA_pop"
            })
    void realPopulationsAndTheirSamplesAreNotSuspected(String name) {
        Random random = new Random(4);
        Table population = Shared.data("../populations/" + name);
        for (Column column : population.columns()) {
            double[] values = Tables.numbers(population, column.name());
            for (int trial = 0; trial < 20 && !Double.isNaN(values[0]); trial++) {
                double fraction = trial == 0 ? 1 : 0.01 * trial;
                double[] sample = Arrays.stream(values)
                        .filter(value -> random.nextDouble() < fraction)
                        .toArray();
                assertThat(SuspectCodes.of(INPUT, "x", sample).finding(Rows.ALL).message())
                        .as(column.name())
                        .isEmpty();
            }
        }
    }
}
