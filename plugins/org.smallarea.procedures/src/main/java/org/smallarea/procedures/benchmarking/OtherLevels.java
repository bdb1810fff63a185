package org.smallarea.procedures.benchmarking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.benchmarking.Adjuster;
import org.smallarea.estimation.benchmarking.Aggregate;
import org.smallarea.estimation.benchmarking.Benchmark;
import org.smallarea.estimation.benchmarking.Margins;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.table.TextColumn;

/** Finds how the cells of other levels follow the areas that move: as their parts, or as wholes that hold them. */
final class OtherLevels {
    /** Sizes that differ by a larger share are of different populations, as when rows were filtered out. */
    private static final double SAME_SIZE = 1e-6;

    private final BenchmarkingSettings settings;
    private final Places places;
    private final AreaFacts facts;
    private final BitSet moved;
    private final Map<Integer, Slice> slices = new HashMap<>();
    private final double[] sizes;
    private final double[] shares;
    private final List<TextColumn> partOf;

    /** By the columns that a whole fills: the cells that have the same values in them. */
    private final Map<List<TextColumn>, Map<List<Integer>, List<Integer>>> members = new HashMap<>();

    private final Map<String, Map<List<Object>, List<Integer>>> membersByName = new HashMap<>();
    private final BitSet unplaced = new BitSet();

    /** The other levels of the slices in which some area moves. */
    OtherLevels(BenchmarkingSettings settings, Places places, AreaFacts facts, List<Slice> all, BitSet moved) {
        this.settings = settings;
        this.places = places;
        this.facts = facts;
        this.moved = (BitSet) moved.clone();
        for (Slice slice : all) {
            int[] cells = places.cells(slice);
            if (Arrays.stream(cells).anyMatch(moved::get)) {
                slices.put(places.sliceCode(cells[0]), slice);
            }
        }
        sizes = places.all.numbers("population_size");
        shares = sizes.clone();
        if (BenchmarkingOptions.SHARE.appliesTo(settings)) {
            double[] ofAreas = facts.numbers(settings.get(BenchmarkingOptions.SHARE));
            IntStream.range(0, ofAreas.length).forEach(area -> shares[places.cellOfArea[area]] = ofAreas[area]);
        }
        partOf = Places.partOfColumns(places.all.input.header()).stream()
                .map(places.all::text)
                .toList();
    }

    /** The benchmark of the whole table, given that of its areas. */
    Benchmark extend(Margins areas) {
        List<Margins.Constraint> splits = new ArrayList<>();
        IntStream.Builder parents = IntStream.builder();
        Map<List<Object>, List<Integer>> parts =
                byName(places.parts, places.all.text(Estimates.PART_OF + Places.DOMAIN)::text);
        for (int area : moved.stream().toArray()) {
            List<Integer> own = parts.getOrDefault(List.of(places.sliceCode(area), places.domain(area)), List.of());
            Aggregate aggregate = aggregate(area, own);
            if (aggregate == null) {
                own.forEach(unplaced::set);
            } else {
                splits.add(new Margins.Constraint(aggregate, adjuster(aggregate)));
                parents.add(area);
                own.forEach(moved::set);
            }
        }
        List<Aggregate> compositions = areas.compositions().isEmpty()
                ? List.of()
                : places.compositions(
                        places.parts, cell -> moved.get(cell) && slice(cell).kind() == Kind.CATEGORY_SHARE);
        return new Benchmark(
                areas, new Margins(splits, compositions, false), parents.build().toArray(), wholes());
    }

    /** The cells that should follow but cannot, since the table does not say what they are made of. */
    BitSet unplaced() {
        return unplaced;
    }

    private List<Benchmark.Whole> wholes() {
        BitSet placed = new BitSet();
        IntStream.concat(Arrays.stream(places.cellOfArea), Arrays.stream(places.parts))
                .forEach(placed::set);
        List<Benchmark.Whole> wholes = new ArrayList<>();
        for (int cell : places.where(cell -> !placed.get(cell)
                && slices.containsKey(places.sliceCode(cell))
                && !Double.isNaN(places.estimates[cell]))) {
            Aggregate aggregate = aggregate(cell, membersOf(cell));
            if (aggregate == null || aggregate.touches(unplaced)) {
                unplaced.set(cell);
            } else if (aggregate.touches(moved)) {
                wholes.add(new Benchmark.Whole(cell, aggregate));
            }
        }
        return wholes;
    }

    private List<Integer> membersOf(int whole) {
        List<TextColumn> filled =
                partOf.stream().filter(column -> !column.isMissing(whole)).toList();
        String level = places.level(whole);
        if (filled.isEmpty() && !level.equals(Target.NATIONAL)) {
            return membersByName
                    .computeIfAbsent(level, name -> {
                        TextColumn groups = facts.text(name);
                        return byName(
                                places.cellOfArea, cell -> groups.text(Arrays.binarySearch(places.cellOfArea, cell)));
                    })
                    .getOrDefault(List.of(places.sliceCode(whole), places.domain(whole)), List.of());
        }
        return members.computeIfAbsent(
                        filled,
                        columns -> Stream.of(places.cellOfArea, places.parts)
                                .filter(cells -> Arrays.stream(cells)
                                        .allMatch(cell -> columns.stream().noneMatch(column -> column.isMissing(cell))))
                                .limit(1)
                                .flatMap(cells -> Arrays.stream(cells).boxed())
                                .collect(Collectors.groupingBy(cell -> key(cell, columns))))
                .getOrDefault(key(whole, filled), List.of());
    }

    private List<Integer> key(int cell, List<TextColumn> columns) {
        return Stream.concat(Stream.of(places.sliceCode(cell)), columns.stream().map(column -> column.codes()[cell]))
                .toList();
    }

    private Map<List<Object>, List<Integer>> byName(int[] cells, IntFunction<@Nullable String> name) {
        return Arrays.stream(cells)
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> List.<Object>of(places.sliceCode(cell), String.valueOf(name.apply(cell)))));
    }

    /** Null if the members are unknown, or are not the whole of it. */
    private @Nullable Aggregate aggregate(int whole, List<Integer> cells) {
        int[] own = cells.stream()
                .sorted(Comparator.comparingInt(cell -> places.domains.codes()[cell]))
                .mapToInt(cell -> cell)
                .toArray();
        if (own.length == 0 || Math.abs(Aggregate.sum(own).of(sizes) / sizes[whole] - 1) > SAME_SIZE) {
            return null;
        }
        Aggregate aggregate = slice(whole).isMean(settings) ? Aggregate.mean(own, shares) : Aggregate.sum(own);
        return Double.isNaN(aggregate.of(places.estimates)) ? null : aggregate;
    }

    /** Parts have no φ of their own, so the methods that need one give way to the plainest that keeps their order. */
    private Adjuster adjuster(Aggregate parts) {
        BenchmarkMethod method = settings.get(BenchmarkingOptions.METHOD);
        if (method == BenchmarkMethod.BOUNDED) {
            return Adjuster.bounded();
        }
        boolean positive = Arrays.stream(parts.areas()).allMatch(cell -> places.estimates[cell] >= 0)
                && parts.of(places.estimates) > 0;
        return positive && (method == BenchmarkMethod.RATIO || !parts.isMean())
                ? Adjuster.ratio()
                : Adjuster.difference();
    }

    private Slice slice(int cell) {
        return Objects.requireNonNull(slices.get(places.sliceCode(cell)));
    }
}
