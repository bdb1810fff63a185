package org.smallarea.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.diagnostics.Diagnostics;
import org.smallarea.procedures.diagnostics.DiagnosticsSettings;
import org.smallarea.procedures.diagnostics.Verdict;
import org.smallarea.procedures.direct.Direct;
import org.smallarea.procedures.direct.DirectSettings;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.exampledata.ExampleData;
import org.smallarea.procedures.exampledata.ExampleDataSettings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/**
 * How often Diagnostics fires on the whole chain, from a clustered survey to the EBP. Incomes in Example Data are about
 * log-normal, so the model on the log scale is sound, and the one without a transformation is not.
 */
final class DiagnosticsStudy {
    private static final String[] COVARIATES = {
        "household_size", "settlement", "age", "education", "employed", "rooms", "car"
    };
    private static final Indicator[] INDICATORS = {
        Indicator.MEAN, Indicator.HEAD_COUNT, Indicator.GINI, Indicator.MEDIAN
    };
    private static final List<TransformationKind> SCALES = List.of(TransformationKind.LOG, TransformationKind.NONE);

    private DiagnosticsStudy() {}

    static List<Study> all() {
        return List.of(new Study(
                "diagnostics",
                "The share of countries in which each check warns or fails, for a sound and a wrong EBP",
                100,
                DiagnosticsStudy::run));
    }

    static Table run(int countries) {
        Map<String, double[]> shares = new LinkedHashMap<>();
        for (int seed = 1; seed <= countries; seed++) {
            ExampleData.Result country = ExampleData.run(
                    ExampleDataSettings.defaults()
                            .withHouseholds(15_000)
                            .withDistricts(50)
                            .withSampleSize(2000)
                            .withSeed(seed),
                    Progress.NONE);
            for (int scale = 0; scale < SCALES.size(); scale++) {
                Table checks = diagnose(country, SCALES.get(scale)).checks();
                Map<String, Verdict> worst = new LinkedHashMap<>();
                for (int row = 0; row < checks.rowCount(); row++) {
                    String check = String.valueOf(checks.column("check").text(row));
                    if ("not-run".equals(checks.column("status").text(row))) {
                        continue;
                    }
                    Verdict status = Verdict.valueOf(
                            String.valueOf(checks.column("status").text(row)).toUpperCase(Locale.ROOT));
                    // The share of unreliable estimates describes the survey's size, not an assumption.
                    for (String name : check.equals("unreliable_share") ? List.<String>of() : List.of("any", check)) {
                        worst.merge(name, status, (a, b) -> a.compareTo(b) > 0 ? a : b);
                    }
                }
                for (Map.Entry<String, Verdict> outcome : worst.entrySet()) {
                    double[] cells = shares.computeIfAbsent(outcome.getKey(), name -> new double[4]);
                    if (outcome.getValue() != Verdict.PASS) {
                        cells[2 * scale + outcome.getValue().ordinal() - 1] += 1.0 / countries;
                    }
                }
            }
        }
        List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("check")));
        Stream.of("sound_warns", "sound_fails", "wrong_warns", "wrong_fails")
                .map(ColumnSpec::number)
                .forEach(columns::add);
        TableBuilder table = new TableBuilder(columns);
        shares.forEach((check, cells) -> table.add(check, cells[0], cells[1], cells[2], cells[3]));
        return table.build();
    }

    private static Diagnostics.Result diagnose(ExampleData.Result country, TransformationKind scale) {
        double line = Objects.requireNonNull(country.statistics().get("poverty_line"));
        Direct.Result direct = Direct.run(
                country.survey(),
                DirectSettings.of("income", "district")
                        .withWeight("weight")
                        .withStrata("stratum")
                        .withCluster("cluster")
                        .withIndicators(INDICATORS)
                        .withPovertyLine(line),
                Progress.NONE);
        Ebp.Result model = Ebp.run(
                country.survey(),
                country.census(),
                EbpSettings.of("income", "district")
                        .withCovariates(COVARIATES)
                        .withTransformation(scale)
                        .withIndicators(INDICATORS)
                        .withPovertyLine(line)
                        .withSimulations(20)
                        .withReplicates(30)
                        .withSaveReplicates(true),
                Progress.NONE);
        return Diagnostics.run(
                Map.of(
                        "estimates",
                        model.estimates(),
                        "direct",
                        direct.estimates(),
                        "residuals",
                        model.residuals(),
                        "replicates",
                        model.replicates(),
                        "true-values",
                        country.trueValues()),
                DiagnosticsSettings.defaults(),
                Progress.NONE);
    }
}
