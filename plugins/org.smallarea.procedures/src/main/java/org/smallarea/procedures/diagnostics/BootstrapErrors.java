package org.smallarea.procedures.diagnostics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.estimation.diagnostics.Accuracy;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.regression.TestResult;
import org.smallarea.procedures.report.Charts;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;

/** The errors of one indicator's bootstrap replicates: for each domain (QAPE), and over all of them (MQAPE). */
final class BootstrapErrors {
    private final int[] rows;
    private final List<Double> probabilities;
    private final double[] biases;
    private final double[] rootMeanSquares;
    /** By probability and domain. */
    private final double[][] absolute;

    private final double[][] relative;
    private final double[] pooledAbsolute;
    private final double[] pooledRelative;
    private final TestResult biasShare;

    BootstrapErrors(Evidence.Replicates replicates, int[] rows, List<Double> probabilities, Monitor monitor) {
        this.rows = rows;
        this.probabilities = probabilities;
        biases = new double[rows.length];
        rootMeanSquares = new double[rows.length];
        absolute = new double[probabilities.size()][rows.length];
        relative = new double[probabilities.size()][rows.length];
        for (int d = 0; d < rows.length; d++) {
            monitor.checkCancelled();
            Accuracy accuracy = accuracy(replicates, replicates.ofRow()[rows[d]]);
            biases[d] = accuracy.bias();
            rootMeanSquares[d] = accuracy.rootMeanSquaredError();
            for (int p = 0; p < probabilities.size(); p++) {
                absolute[p][d] = accuracy.errorQuantile(probabilities.get(p));
                relative[p][d] = accuracy.relativeErrorQuantile(probabilities.get(p));
            }
        }
        Accuracy pooled = accuracy(
                replicates,
                Arrays.stream(rows)
                        .flatMap(row -> Arrays.stream(replicates.ofRow()[row]))
                        .toArray());
        pooledAbsolute =
                probabilities.stream().mapToDouble(pooled::errorQuantile).toArray();
        pooledRelative = probabilities.stream()
                .mapToDouble(pooled::relativeErrorQuantile)
                .toArray();
        biasShare = pooled.biasShare();
    }

    void record(Checks.Subject checks, Measures.Rows measures, DomainTables tables, Map<String, double[]> columns) {
        checks.test(Criterion.BOOTSTRAP_BIAS, biasShare.statistic(), biasShare.pValue());
        columns.putAll(Map.of("bootstrap_bias", biases, "bootstrap_rmse", rootMeanSquares));
        for (int p = 0; p < probabilities.size(); p++) {
            measures.add("mqape", probabilities.get(p), pooledAbsolute[p])
                    .add("relative_mqape", probabilities.get(p), pooledRelative[p]);
        }
        for (int d = 0; d < rows.length; d++) {
            for (int p = 0; p < probabilities.size() && !Double.isNaN(biases[d]); p++) {
                tables.addQuantile(rows[d], probabilities.get(p), absolute[p][d], relative[p][d]);
            }
        }
    }

    void addTo(Section panel) {
        panel.subheading("How large the errors get");
        if (Double.isNaN(pooledAbsolute[0])) {
            panel.paragraph("There are no replicates of this indicator.");
            return;
        }
        TableBuilder table = new TableBuilder(List.of(
                ColumnSpec.text("Share of all errors"),
                ColumnSpec.number("Are at most (MQAPE)"),
                ColumnSpec.text("Relative to the true value (relative MQAPE)")));
        Map<String, double[]> byDomain = new LinkedHashMap<>();
        for (int p = 0; p < probabilities.size(); p++) {
            String share = Numbers.percent(probabilities.get(p));
            table.add(share, pooledAbsolute[p], Labels.percent(pooledRelative[p]));
            byDomain.put(share, relative[p]);
        }
        panel.table(table.build())
                .chart(Charts.boxes(
                                "The domains' own relative errors",
                                "Share of a domain's errors",
                                "Relative QAPE",
                                byDomain)
                        .percentages());
    }

    private static Accuracy accuracy(Evidence.Replicates replicates, int[] positions) {
        return new Accuracy(
                Ordering.take(replicates.estimates(), positions), Ordering.take(replicates.trueValues(), positions));
    }
}
