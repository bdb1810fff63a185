package org.smallarea.procedures.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.ranking.Ranks;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The part of the report that says how sure the ranks and the lists are. */
final class LeagueReport {
    private static final double SURE = 0.9;
    private static final double POSSIBLE = 0.1;

    private final Compared table;
    private final ComparisonSettings settings;

    LeagueReport(Compared table, ComparisonSettings settings) {
        this.table = table;
        this.settings = settings;
    }

    void addTo(Report report, List<League> leagues) {
        Section opening = report.verdict("How sure are the lists?");
        opening.chooser(
                "Indicator",
                leagues.stream().map(League::title).toList(),
                (panel, i) -> summarise(panel, leagues.get(i)));
        report.pointToWarnings(opening);
        report.featured("Ranks")
                .chooser(
                        "Indicator",
                        leagues.stream().map(League::title).toList(),
                        (panel, i) -> list(panel, leagues.get(i)));
    }

    private void summarise(Section panel, League league) {
        double[] estimates = Ordering.take(table.estimates, league.rows());
        double[] sorted = Ordering.sorted(estimates);
        int size = Math.min(league.listSize(), sorted.length);
        if (Arrays.stream(league.ranks().lower()).allMatch(Double::isNaN)) {
            panel.finding(Tone.BAD, "Without a measure of their precision, nobody can say how sure these ranks are.");
            return;
        }
        describe(
                panel,
                league,
                "highest",
                league.ranks().amongHighest(),
                area -> estimates[area] >= sorted[sorted.length - size]);
        describe(panel, league, "lowest", league.ranks().amongLowest(), area -> estimates[area] <= sorted[size - 1]);
        if (Double.isNaN(league.reference())) {
            panel.paragraph("There is no national figure to compare with. Set " + ComparisonSettings.THRESHOLD.label()
                    + " to get each area's chance of lying above a value.");
        } else {
            long above = Arrays.stream(league.above())
                    .filter(chance -> chance >= SURE)
                    .count();
            long below = Arrays.stream(league.above())
                    .filter(chance -> chance <= POSSIBLE)
                    .count();
            panel.paragraph("Against " + reference(league) + ", with a chance of " + Numbers.percent(SURE)
                            + " or more:")
                    .tile(Tone.PLAIN, Numbers.count(above), "are above it")
                    .tile(Tone.PLAIN, Numbers.count(below), "are below it")
                    .tile(Tone.CARE, Numbers.count(sorted.length - above - below), "could be on either side");
        }
        panel.note(
                league.replicates() > 0
                        ? "The errors of the areas go together as they do in "
                                + Words.count(league.replicates(), "replicate") + "."
                        : "The errors of the areas are taken as independent. Those of a model are not quite: connect its replicates to allow for that.");
    }

    private void describe(Section panel, League league, String end, double[] chances, IntPredicate listed) {
        int[] on = IntStream.range(0, chances.length).filter(listed).toArray();
        double expected = Arrays.stream(Ordering.take(chances, on))
                .filter(Double::isFinite)
                .sum();
        long sure = Arrays.stream(on).filter(area -> chances[area] >= SURE).count();
        long others = IntStream.range(0, chances.length)
                .filter(listed.negate())
                .filter(area -> chances[area] >= POSSIBLE)
                .count();
        long doubtful = Arrays.stream(on)
                .filter(area -> table.qualities[league.rows()[area]] != Quality.RELIABLE)
                .count();
        panel.finding(
                sure == on.length && doubtful == 0 ? Tone.GOOD : Tone.CARE,
                "Of the " + Words.count(on.length, "area") + " with the " + end + " estimates, expect about "
                        + Math.round(expected) + " to be truly among the "
                        + Numbers.count(league.listSize()) + " " + end + ". The chance is " + Numbers.percent(SURE)
                        + " or more for " + (sure == 0 ? "none" : sure) + " of them. It is still "
                        + Numbers.percent(POSSIBLE) + " or more for "
                        + (others == 0 ? "no other area" : Words.count(others, "other area")) + "."
                        + (doubtful == 0
                                ? ""
                                : " The list has " + Words.count(doubtful, "estimate") + " not rated reliable."));
    }

    private void list(Section panel, League league) {
        Ranks ranks = league.ranks();
        int[] order = Ordering.by(league.rows().length, (a, b) -> Double.compare(ranks.rank()[a], ranks.rank()[b]));
        List<String> names = Arrays.stream(order)
                .mapToObj(area -> table.domain(league.rows()[area]))
                .toList();
        panel.chart(Chart.over("Each area's rank", "Areas from the highest to the lowest", "Rank", names)
                .intervals(
                        "Rank",
                        Ordering.take(ranks.rank(), order),
                        Ordering.take(ranks.lower(), order),
                        Ordering.take(ranks.upper(), order))
                .ranked()
                .wide()
                .caption("Rank 1 is the highest. Each line holds that area's true rank with a chance of "
                        + Numbers.percent(settings.get(ComparisonSettings.CONFIDENCE_LEVEL)) + "."));
        TableBuilder rows = new TableBuilder(List.of(
                ColumnSpec.integer("rank"),
                ColumnSpec.text("domain"),
                ColumnSpec.number(league.kind().isFraction() ? "Estimate, %" : "estimate"),
                ColumnSpec.text("quality"),
                ColumnSpec.integer("From rank"),
                ColumnSpec.integer("To rank"),
                ColumnSpec.integer("Among the " + league.listSize() + " highest, %"),
                ColumnSpec.integer("Among the " + league.listSize() + " lowest, %"),
                ColumnSpec.integer(
                        "Above " + (Double.isNaN(league.reference()) ? "a threshold" : league.show(league.reference()))
                                + ", %")));
        for (int area : order) {
            int row = league.rows()[area];
            Quality quality = table.qualities[row];
            rows.add(
                    ranks.rank()[area],
                    table.domain(row),
                    table.estimates[row] * (league.kind().isFraction() ? 100 : 1),
                    quality == null ? null : quality.id(),
                    ranks.lower()[area],
                    ranks.upper()[area],
                    Math.rint(100 * ranks.amongHighest()[area]),
                    Math.rint(100 * ranks.amongLowest()[area]),
                    Math.rint(100 * league.above()[area]));
        }
        panel.table(rows.build());
    }

    private String reference(League league) {
        return (settings.isChanged(ComparisonSettings.THRESHOLD) ? "the threshold of " : "the national figure of ")
                + league.show(league.reference());
    }
}
