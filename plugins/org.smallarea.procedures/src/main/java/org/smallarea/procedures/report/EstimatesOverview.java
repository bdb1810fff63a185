package org.smallarea.procedures.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The opening of an estimator's report: what can be published, and the estimates with their intervals. */
public final class EstimatesOverview {
    private static final int MOST_INDICATOR_ROWS = 30;

    private EstimatesOverview() {}

    /** Adds the opening sections for an estimates table in the long layout, whose quality follows the rule that is explained. */
    public static void addTo(Report report, Table all, List<Reservation> reservations, double level, String rule) {
        EstimateGroups listed = new EstimateGroups(all);
        Table estimates = ofFirstLevel(all);
        EstimateGroups groups = estimates == all ? listed : new EstimateGroups(estimates);
        int[] counts = new int[Grade.values().length];
        int[][] byIndicator = new int[groups.indicators().size()][counts.length];
        for (int row = 0; row < estimates.rowCount(); row++) {
            counts[groups.grade(row)]++;
            byIndicator[groups.indicator(row)][groups.grade(row)]++;
        }
        Section verdict = report.verdict("What can be published");
        int domains = ((TextColumn) estimates.column("domain")).levels().size();
        verdict.paragraph(headline(counts, estimates.rowCount(), domains)
                + (estimates == all
                        ? ""
                        : " The table has " + Numbers.count(all.rowCount() - estimates.rowCount())
                                + " more at other levels.")
                + (reservations.isEmpty() ? "" : " Whatever their precision, these are held back:"));
        Reservation.addTo(verdict, reservations);
        report.pointToWarnings(verdict);
        for (Grade grade : Grade.values()) {
            boolean rated = grade.tone != Tone.PLAIN && counts[Grade.UNRATED.ordinal()] == 0;
            if (rated || counts[grade.ordinal()] > 0) {
                verdict.tile(grade.tone, Numbers.count(counts[grade.ordinal()]), grade.caption);
            }
        }
        if (byIndicator.length > 1 && byIndicator.length <= MOST_INDICATOR_ROWS) {
            verdict.add("", page -> page.block("grades", Map.of("rows", gradeRows(estimates, groups, byIndicator))));
        }
        verdict.note(rule);
        advise(report, estimates, counts);
        report.featured("Estimates").add("", page -> {
            page.require(Chart.class, Chart.WIDGET);
            return page.widget(EstimatesOverview.class, "estimates", listed.data(Numbers.percent(level)));
        });
    }

    /** The domains without the regions, sub-areas or nation, whose names may be the same. */
    private static Table ofFirstLevel(Table all) {
        if (!all.has("level")
                || !(all.column("level") instanceof TextColumn levels)
                || levels.levels().size() < 2) {
            return all;
        }
        int first = Math.max(0, levels.levels().indexOf("domain"));
        return all.filter(row -> levels.codes()[row] == first);
    }

    private static String headline(int[] counts, int total, int domains) {
        String subject = Words.count(total, "estimate") + " for " + Words.count(domains, "domain");
        if (counts[Grade.UNRATED.ordinal()] > 0) {
            return "The run gave " + subject + ". Without a measure of their precision, nobody can say whether they"
                    + " are fit to publish.";
        }
        int reliable = counts[Grade.RELIABLE.ordinal()];
        String share = reliable == total ? "all" : reliable == 0 ? "none" : Numbers.count(reliable);
        return "Of " + subject + ", " + share + (reliable == 1 && total > 1 ? " is" : " are") + " rated reliable.";
    }

    private static void advise(Report report, Table estimates, int[] counts) {
        if (counts[Grade.UNRATED.ordinal()] > 0) {
            report.advise("Run again with an estimate of precision before you publish.");
        } else if (counts[Grade.UNRELIABLE.ordinal()] > 0) {
            boolean direct = ((TextColumn) estimates.column("method"))
                    .levels().stream().allMatch(method -> method.startsWith("direct"));
            report.advise("Withhold the unreliable estimates, or merge their domains into larger ones."
                    + (direct
                            ? " A model (Fay-Herriot, or Empirical Best Prediction) can make them more precise."
                            : ""));
        }
    }

    private static List<Map<String, Object>> gradeRows(Table estimates, EstimateGroups groups, int[][] byIndicator) {
        Column cv = estimates.column("cv");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < byIndicator.length; i++) {
            int[] counts = byIndicator[i];
            List<Map<String, Object>> parts = new ArrayList<>();
            for (Grade grade : Grade.values()) {
                parts.add(Map.of("tone", grade.tone.name(), "count", counts[grade.ordinal()]));
            }
            double[] cvs =
                    Arrays.stream(groups.rowsOf(i)).mapToDouble(cv::number).toArray();
            List<String> cells = List.of(
                    Numbers.count(counts[Grade.RELIABLE.ordinal()]),
                    Numbers.count(counts[Grade.CAUTION.ordinal()]),
                    Numbers.count(counts[Grade.UNRELIABLE.ordinal()]),
                    Labels.percent(Sample.of(cvs).median()));
            rows.add(Map.of("name", groups.indicators().get(i), "parts", parts, "cells", cells));
        }
        return rows;
    }
}
