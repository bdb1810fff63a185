package org.smallarea.procedures.fayherriot.neighbours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.spacetime.Neighbours;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.boundaries.Contiguity;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.text.Words;

/**
 * Which areas are neighbours, for all the areas that were read.
 *
 * @param source where the neighbours came from and how they are weighted, for the report
 * @param findings on how the neighbours were matched with the areas
 */
public record Neighbourhood(List<String> names, Neighbours weights, String source, List<Finding> findings) {
    public static final Port NEIGHBOURS = Port.of(
                    "neighbours",
                    "Neighbours",
                    "For spatial effects: pairs of areas in the columns from, to and optionally weight, or a square"
                            + " matrix with a column for each area.")
            .asOptional();

    public static final Port BOUNDARIES = Port.of(
                    Boundaries.PORT.name(),
                    Boundaries.PORT.title(),
                    Boundaries.PORT.description() + " In place of the neighbours: areas that touch are neighbours.")
            .asOptional();

    /** Refuses a map without any link. */
    public Neighbourhood {
        if (weights.links() == 0) {
            throw new InputException("No two areas are neighbours. Check the neighbours or boundaries and their keys,"
                    + " or do without spatial effects.");
        }
    }

    /** Refuses connected inputs that do not go with the effects, or with each other. */
    public static void checkPorts(FayHerriotSettings settings, Map<String, ?> inputs) {
        boolean neighbours = inputs.containsKey(NEIGHBOURS.name());
        boolean boundaries = inputs.containsKey(BOUNDARIES.name());
        if (neighbours && boundaries) {
            throw new InputException("The neighbours and the boundaries do the same job. Give only one of them.");
        }
        Effects effects = settings.get(EffectOptions.EFFECTS);
        if (EffectOptions.inSpace(settings) && !neighbours && !boundaries) {
            throw new InputException("The " + effects.id() + " effects need to know which areas are neighbours. Give"
                    + " the neighbours (--neighbours) or the boundaries (--boundaries).");
        }
    }

    /** Areas whose outlines touch are neighbours. */
    public static Neighbourhood touching(
            Boundaries boundaries, KeyMatch.Keys areas, Consumer<String> warnings, Monitor monitor) {
        int[] outline = KeyMatch.match(areas, boundaries.keys(), warnings);
        int[] drawn = IntStream.range(0, outline.length)
                .filter(area -> outline[area] != KeyMatch.NONE)
                .toArray();
        List<String> undrawn = IntStream.range(0, outline.length)
                .filter(area -> outline[area] == KeyMatch.NONE)
                .mapToObj(areas.values()::get)
                .toList();
        if (!undrawn.isEmpty()) {
            warnings.accept("The boundaries lack " + describe(undrawn) + ". Check the spelling, and the column under "
                    + Boundaries.KEY.label() + ".");
        }
        int spare = boundaries.shapes().size() - drawn.length;
        if (spare > 0) {
            warnings.accept("Left out " + Words.count(spare, "outline") + " of the boundaries whose key is not in "
                    + areas.phrase() + ".");
        }
        Contiguity touching = new Contiguity(
                Arrays.stream(drawn)
                        .mapToObj(area -> boundaries.shapes().get(outline[area]))
                        .toList(),
                monitor);
        Neighbours links = Neighbours.none(outline.length);
        for (int i = 0; i < drawn.length; i++) {
            links.areas()[drawn[i]] = Arrays.stream(touching.neighbours(i))
                    .map(other -> drawn[other])
                    .toArray();
            links.weights()[drawn[i]] = Arrays.stream(links.areas()[drawn[i]])
                    .mapToDouble(other -> 1)
                    .toArray();
        }
        return new Neighbourhood(
                areas.values(),
                links.rowStandardised(),
                "boundaries that touch"
                        + (touching.bridged() == 0
                                ? ""
                                : " (" + Words.count(touching.bridged(), "pair") + " across a sliver)")
                        + ", row-standardised",
                List.of(boundaries.guess()));
    }

    /** The areas without a neighbour. */
    public List<String> islands() {
        return IntStream.range(0, names.size())
                .filter(area -> weights.areas()[area].length == 0)
                .mapToObj(names::get)
                .toList();
    }

    /** The groups of linked areas that have no link with each other, from the largest to the smallest. Islands are none. */
    public List<List<String>> parts() {
        int[] root = IntStream.range(0, names.size()).toArray();
        IntUnaryOperator find = start -> {
            int area = start;
            while (root[area] != area) {
                root[area] = root[root[area]];
                area = root[area];
            }
            return area;
        };
        for (int area = 0; area < root.length; area++) {
            for (int other : weights.areas()[area]) {
                root[find.applyAsInt(other)] = find.applyAsInt(area);
            }
        }
        Map<Integer, List<String>> parts = new LinkedHashMap<>();
        for (int area = 0; area < root.length; area++) {
            parts.computeIfAbsent(find.applyAsInt(area), absent -> new ArrayList<>())
                    .add(names.get(area));
        }
        return parts.values().stream()
                .filter(part -> part.size() > 1)
                .sorted(Comparator.comparingInt(part -> -part.size()))
                .toList();
    }

    /** For a message: how many areas there are, and the first few. */
    public static String describe(List<String> areas) {
        return Words.count(areas.size(), "area") + " (" + Words.quoteAll(areas) + ")";
    }
}
