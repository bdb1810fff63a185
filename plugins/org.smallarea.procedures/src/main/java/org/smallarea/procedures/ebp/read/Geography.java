package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.CensusReader.Group;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.KeyOrder;
import org.smallarea.procedures.text.Words;

/** Matches the census's domains, sub-areas and periods with the survey's, and lists the regions that get results. */
public final class Geography {
    private final SurveyData survey;
    private final Settings<?> settings;
    private final List<Group> groups;
    private final Map<String, Integer> surveyPeriods;
    private final List<Part> parts = new ArrayList<>();
    private final boolean subareaNamesRepeat;
    private final Breakdown breakdown;

    /** The survey's rows by their area, their period, and their sub-area or −1 for all of the area. */
    private final Map<List<Integer>, List<Integer>> surveyRows = new HashMap<>();

    /**
     * The census of one period.
     *
     * @param name empty if there are no periods
     * @param surveyRows all rows of the survey in this period
     * @param clusters the cluster of each row of the whole survey
     */
    public record Period(
            String name,
            List<Part> parts,
            List<Region> regions,
            int[] surveyRows,
            @Nullable TextColumn clusters) {
        /** How many clusters a region's sample has; NaN if the survey names none. */
        public double sampledClusters(Region region) {
            return clusters == null
                    ? Double.NaN
                    : Arrays.stream(Ordering.take(clusters.codes(), region.surveyRows()))
                            .distinct()
                            .count();
        }

        /** How findings name a region in this period. */
        public Rows.Place place(Region region) {
            return new Rows.Place(region.level(), region.name(), name);
        }

        /** The survey's rows in each domain. */
        public List<int[]> domainRows() {
            return regions.stream()
                    .filter(region -> region.level().equals(Region.DOMAIN))
                    .map(Region::surveyRows)
                    .toList();
        }

        /** How many units of the census a region has. */
        public long censusUnits(Region region, CensusStore store) {
            long units = 0;
            for (int part : region.parts()) {
                units += store.units(parts.get(part).group());
            }
            return units;
        }
    }

    Geography(SurveyData survey, CensusReader census, Settings<?> settings, Consumer<String> warnings) {
        this.survey = survey;
        this.settings = settings;
        this.groups = census.groups;
        Map<String, Integer> areas =
                match(census.input, EbpOptions.censusDomain(settings), Group::domain, survey.domains, warnings);
        TextColumn subareas = survey.subareas;
        Map<String, Integer> subareaCodes =
                subareas == null ? Map.of() : match(census.input, subareas.name(), Group::subarea, subareas, warnings);
        surveyPeriods = survey.periods == null
                ? Map.of("", 0)
                : match(census.input, survey.periods.name(), Group::period, survey.periods, warnings);
        List<Map<String, Integer>> cellCodes = new ArrayList<>();
        for (TextColumn column : survey.breakdown) {
            int position = cellCodes.size();
            cellCodes.add(
                    match(census.input, column.name(), group -> group.cell().get(position), column, warnings));
        }
        breakdown = new Breakdown(survey.breakdown, cellCodes, warnings);
        for (Group group : groups) {
            int area = areas.getOrDefault(group.domain(), KeyMatch.NONE);
            int subarea = subareas == null
                    ? -1
                    : survey.subarea(area, subareaCodes.getOrDefault(group.subarea(), KeyMatch.NONE));
            parts.add(new Part(
                    group.number(),
                    area,
                    subarea,
                    area < 0 ? group.domain() : survey.domains.levels().get(area),
                    subarea < 0 ? group.subarea() : survey.survey.subareaNames().get(subarea),
                    group.period(),
                    breakdown.cell(group.cell())));
        }
        subareaNamesRepeat = groups.stream().map(Group::subarea).distinct().count()
                < groups.stream()
                        .map(group -> List.of(group.domain(), group.subarea()))
                        .distinct()
                        .count();
        for (int row = 0; row < survey.rowCount(); row++) {
            for (int subarea : subareas == null ? new int[] {-1} : new int[] {-1, subareaOf(row)}) {
                surveyRows
                        .computeIfAbsent(
                                List.of(survey.domains.codes()[row], periodOf(row), subarea), key -> new ArrayList<>())
                        .add(row);
            }
        }
        warnOfAbsent(warnings);
    }

    /** The part that a group of the store is. */
    Part part(int group) {
        return parts.get(group);
    }

    /** The code of a part's period in the survey; −1 if the survey lacks it. */
    int surveyPeriod(Part part) {
        return surveyPeriods.getOrDefault(part.period(), KeyMatch.NONE);
    }

    /** Whether a survey row lies in a part. */
    boolean holds(Part part, int row) {
        return survey.domains.codes()[row] == part.area()
                && (survey.subareas == null || subareaOf(row) == part.subarea());
    }

    /** The number of survey rows that lie in some part of the census. */
    long coveredRows() {
        return rowsOf(parts.stream(), false).length;
    }

    /** The periods of the census, in key order. */
    List<Period> periods() {
        Map<String, List<Group>> byPeriod = new TreeMap<>(KeyOrder::compare);
        groups.forEach(group -> byPeriod.computeIfAbsent(group.period(), name -> new ArrayList<>())
                .add(group));
        return byPeriod.values().stream().map(this::period).toList();
    }

    private Period period(List<Group> members) {
        members.sort(Comparator.comparing(Group::domain, KeyOrder::compare)
                .thenComparing(Group::subarea, KeyOrder::compare)
                .thenComparing(group -> part(group.number()).cell(), KeyOrder::compare));
        List<Part> ordered = members.stream().map(group -> part(group.number())).toList();
        List<Region> regions = new ArrayList<>(regions(Region.DOMAIN, members, Group::domain));
        if (survey.subareas != null) {
            regions.addAll(regions(
                    Region.SUB_AREA,
                    members,
                    group -> (subareaNamesRepeat ? group.domain() + " / " : "") + group.subarea()));
        }
        List<String> levels = settings.get(EbpOptions.LEVELS);
        for (int level = 0; level < levels.size(); level++) {
            int position = level;
            regions.addAll(
                    regions(levels.get(level), members, group -> group.regions().get(position)));
        }
        if (settings.get(EbpOptions.NATIONAL)) {
            regions.addAll(regions(Region.NATIONAL, members, group -> settings.get(EbpOptions.NATIONAL_NAME)));
        }
        regions.addAll(
                breakdown.divide(regions, members.stream().map(Group::cell).toList()));
        int code = surveyPeriod(ordered.get(0));
        int[] rows = IntStream.range(0, survey.rowCount())
                .filter(row -> periodOf(row) == code)
                .toArray();
        return new Period(members.get(0).period(), ordered, regions, rows, survey.clusters);
    }

    private List<Region> regions(String level, List<Group> members, Function<Group, String> name) {
        Map<String, List<Integer>> positions = new TreeMap<>(KeyOrder::compare);
        for (int p = 0; p < members.size(); p++) {
            positions
                    .computeIfAbsent(name.apply(members.get(p)), absent -> new ArrayList<>())
                    .add(p);
        }
        List<Region> regions = new ArrayList<>();
        positions.forEach((key, own) -> {
            // A domain's sample includes that of sub-areas which the census lacks.
            boolean whole = level.equals(Region.DOMAIN);
            int[] rows = rowsOf(own.stream().map(p -> part(members.get(p).number())), whole);
            regions.add(new Region(
                    level,
                    key,
                    own.stream().mapToInt(p -> p).toArray(),
                    rows,
                    partOf(own.stream().map(members::get).toList())));
        });
        return regions;
    }

    /** At each level, the one place that holds all these groups, if there is one. */
    private Map<String, String> partOf(List<Group> own) {
        Map<String, Function<Group, String>> places =
                new HashMap<>(Map.of(Region.DOMAIN, Group::domain, Region.SUB_AREA, Group::subarea));
        List<String> levels = settings.get(EbpOptions.LEVELS);
        IntStream.range(0, levels.size())
                .forEach(level ->
                        places.put(levels.get(level), group -> group.regions().get(level)));
        Map<String, String> partOf = new HashMap<>();
        places.forEach((level, place) -> {
            String first = place.apply(own.get(0));
            if (own.stream().map(place).allMatch(first::equals)) {
                partOf.put(level, first);
            }
        });
        return partOf;
    }

    /** The survey's rows in some parts. Parts that differ only in the breakdown have the same rows, which count once. */
    private int[] rowsOf(Stream<Part> some, boolean wholeArea) {
        Set<Integer> firstRows = new HashSet<>();
        return some.map(part -> rowsOf(part, wholeArea))
                .filter(rows -> !rows.isEmpty() && firstRows.add(rows.get(0)))
                .flatMap(List::stream)
                .mapToInt(row -> row)
                .toArray();
    }

    private List<Integer> rowsOf(Part part, boolean wholeArea) {
        boolean bySubarea = survey.subareas != null && !wholeArea;
        return bySubarea && part.subarea() < 0
                ? List.of()
                : surveyRows.getOrDefault(
                        List.of(part.area(), surveyPeriod(part), bySubarea ? part.subarea() : -1), List.of());
    }

    private void warnOfAbsent(Consumer<String> warnings) {
        Set<Integer> areas = parts.stream().map(Part::area).collect(Collectors.toSet());
        List<String> names = survey.domains.levels();
        List<String> absent = IntStream.range(0, names.size())
                .filter(area -> !areas.contains(area))
                .mapToObj(names::get)
                .toList();
        if (!absent.isEmpty()) {
            warnings.accept("The census lacks " + Words.count(absent.size(), "domain") + " of the survey: "
                    + Words.quoteAll(absent) + ". They serve in the fit, but get no estimate. If the census has them"
                    + " under other names, make the names agree.");
        }
        Set<Integer> subareas = parts.stream().map(Part::subarea).collect(Collectors.toSet());
        int[] areaOf = survey.survey.grouping().areaOfSubarea();
        List<String> absentSubareas = IntStream.range(0, survey.subareas == null ? 0 : areaOf.length)
                .filter(s -> areas.contains(areaOf[s]) && !subareas.contains(s))
                .mapToObj(s -> names.get(areaOf[s]) + " / "
                        + survey.survey.subareaNames().get(s))
                .toList();
        if (!absentSubareas.isEmpty()) {
            warnings.accept("The census lacks " + Words.count(absentSubareas.size(), "sub-area") + " of the survey: "
                    + Words.quoteAll(absentSubareas) + ". They serve in the fit, but get no estimate.");
        }
        List<String> unsampled = surveyPeriods.keySet().stream()
                .filter(name -> surveyPeriods.getOrDefault(name, 0) < 0)
                .sorted(KeyOrder::compare)
                .toList();
        if (!unsampled.isEmpty()) {
            warnings.accept(
                    "The survey lacks the census's period " + Words.quoteAll(unsampled) + ". Its estimates assume"
                            + " that the relations of the other periods still hold, and their MSE does not cover a change.");
        }
    }

    private int periodOf(int row) {
        return survey.periods == null ? 0 : survey.periods.codes()[row];
    }

    private int subareaOf(int row) {
        return survey.survey.grouping().subareaOfUnit()[row];
    }

    /** The survey's code of each of the census's keys. */
    private Map<String, Integer> match(
            Input census, String column, Function<Group, String> key, TextColumn sampled, Consumer<String> warnings) {
        List<String> keys =
                groups.stream().map(key).distinct().sorted(KeyOrder::compare).toList();
        int[] partners = KeyMatch.match(
                KeyMatch.Keys.of(census, column, keys),
                KeyMatch.Keys.of(survey.input, sampled.name(), sampled.levels()),
                warnings);
        Map<String, Integer> codes = new HashMap<>();
        IntStream.range(0, partners.length).forEach(k -> codes.put(keys.get(k), partners[k]));
        return codes;
    }
}
