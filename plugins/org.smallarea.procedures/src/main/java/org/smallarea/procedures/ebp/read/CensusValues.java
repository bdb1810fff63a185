package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.options.FurtherLines;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.LineUnit;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.CodeTally;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.SuspectCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;

/** Watches the census's numbers for codes that stand for missing ones, and for poverty lines in another unit. */
final class CensusValues {
    private final Input input;
    private final UnitLayout layout;

    /** Each watched number's column in the table, and its position in a stored row. */
    private final int[] columns;

    private final int[] positions;
    private final CodeTally[] tallies;
    private final DoubleSummaryStatistics lines = new DoubleSummaryStatistics();

    /** The columns of the household's size and of the line count only if the layout has them. */
    CensusValues(Input input, UnitLayout layout, int[] covariates, int size, int line) {
        this.input = input;
        this.layout = layout;
        Map<Integer, Integer> watched = new LinkedHashMap<>();
        for (int c = 0; c < covariates.length; c++) {
            watched.put(covariates[c], c);
        }
        if (layout.hasSize()) {
            watched.put(size, layout.size());
        }
        if (layout.hasLine()) {
            watched.put(line, layout.line());
        }
        columns = watched.keySet().stream().mapToInt(column -> column).toArray();
        positions = watched.values().stream().mapToInt(position -> position).toArray();
        tallies = Stream.generate(CodeTally::new).limit(columns.length).toArray(CodeTally[]::new);
    }

    /** Counts a row that is kept. Codes are counted by the rows that hold them, and lines by the units. */
    void count(int group, double[] numbers, long units) {
        for (int c = 0; c < tallies.length; c++) {
            tallies[c].add(numbers[positions[c]], group);
        }
        if (layout.hasLine()) {
            double line = numbers[layout.line()];
            lines.combine(new DoubleSummaryStatistics(units, line, line, units * line));
        }
    }

    /** A finding for each column with codes, on the regions that hold one. */
    List<Finding> suspectCodes(List<Geography.Period> periods) {
        List<Finding> findings = new ArrayList<>();
        for (int c = 0; c < columns.length; c++) {
            SuspectCodes codes = SuspectCodes.of(
                    input, input.header().specs().get(columns[c]).name(), tallies[c]);
            if (codes.any()) {
                findings.add(codes.finding(Rows.at(periods.stream()
                        .flatMap(period -> period.regions().stream()
                                .filter(region -> Arrays.stream(region.parts())
                                        .anyMatch(part -> codes.occurIn(
                                                period.parts().get(part).group())))
                                .map(period::place))
                        .collect(Collectors.toSet()))));
            }
        }
        return findings;
    }

    /** The finding on a given line. A survey without lines of its own is compared with the census's mean line. */
    Optional<Finding> line(SurveyData survey, Settings<?> settings) {
        DoubleSummaryStatistics used = new DoubleSummaryStatistics();
        used.combine(lines);
        EbpOptions.inForce(settings, EbpOptions.POVERTY_LINE).ifPresent(used::accept);
        if (used.getCount() == 0) {
            return Optional.empty();
        }
        double common = used.getAverage();
        double[] own = survey.lines;
        if (own != null) {
            Arrays.stream(own).forEach(used::accept);
        }
        Set<String> withoutLine = Stream.of(Indicator.values())
                .filter(indicator -> !EstimateOptions.kind(indicator).usesPovertyLine())
                .map(Indicator::id)
                .collect(Collectors.toCollection(HashSet::new));
        withoutLine.addAll(FurtherLines.kindsByName(settings).keySet());
        return Optional.of(LineUnit.of(
                layout.hasLine() ? EbpOptions.POVERTY_LINE_COLUMN : EbpOptions.POVERTY_LINE,
                settings.get(SharedOptions.TARGET),
                survey.survey.values(),
                row -> own == null ? common : own[row],
                used,
                (place, indicator) -> !withoutLine.contains(indicator)));
    }
}
