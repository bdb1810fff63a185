package org.smallarea.benchmarks.unit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

/** How often the EBP's checks lower a row although its model holds. */
final class FalseAlarmStudy {
    private static final EbpSettings TEN_INDICATORS = EbpSettings.of("income", "district")
            .withCovariates("assets", "employed")
            .withReplicates(39)
            .withSimulations(2)
            .withThreads(1);

    private FalseAlarmStudy() {}

    private record Design(Households population, String method, EbpSettings settings) {}

    static Table run(int repetitions) {
        Households plain = new Households(Households.Kind.LOG, Errors.NORMAL);
        List<Design> designs = List.of(
                new Design(plain, "default", TEN_INDICATORS),
                new Design(
                        plain,
                        "adaptive",
                        EbpSettings.of("income", "district")
                                .withCovariates("assets", "employed")
                                .withModel(Model.ADAPTIVE)
                                .withThreads(1)),
                new Design(
                        plain,
                        "weights, provinces, nation",
                        TEN_INDICATORS
                                .withWeight("weight")
                                .withLevels("province")
                                .withNational(true)),
                new Design(
                        new Households(Households.Kind.WARDS, Errors.NORMAL),
                        "clusters",
                        TEN_INDICATORS.withCluster("ward")),
                new Design(
                        new Households(
                                new Country("strong area effects", 40, 40, 0.3, 550_000),
                                Households.Kind.LOG,
                                Errors.NORMAL),
                        "log",
                        TEN_INDICATORS.withTransformation(TransformationKind.LOG)));
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("data"),
                ColumnSpec.text("method"),
                ColumnSpec.number("runs_with_a_lowered_row_percent"),
                ColumnSpec.text("checks_that_fired")));
        for (Design design : designs) {
            List<Ebp.Result> lowered = IntStream.range(0, repetitions)
                    .parallel()
                    .mapToObj(repetition -> {
                        Households.Draw draw = design.population().draw(repetition);
                        return Ebp.run(
                                draw.survey(), draw.census(), design.settings().withSeed(repetition), Progress.NONE);
                    })
                    .filter(result -> !((TextColumn) result.estimates().column("note"))
                            .levels()
                            .isEmpty())
                    .toList();
            Map<String, Long> causes = lowered.stream()
                    .flatMap(FalseAlarmStudy::fired)
                    .collect(Collectors.groupingBy(check -> check, TreeMap::new, Collectors.counting()));
            table.add(
                    design.population().name(),
                    design.method(),
                    100.0 * lowered.size() / repetitions,
                    causes.toString());
        }
        return table.build();
    }

    private static Stream<String> fired(Ebp.Result result) {
        Table checks = result.checks();
        return IntStream.range(0, checks.rowCount())
                .filter(row ->
                        List.of("warn", "fail").contains(checks.column("status").text(row)))
                .mapToObj(row -> String.valueOf(checks.column("check").text(row)))
                .distinct();
    }
}
