package org.smallarea.estimation.ebp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.estimation.parallel.Workers;

/** The regions that results are wanted for. Each is a set of parts, and is finished as soon as its last part is in. */
public final class Regions {
    private final Plan plan;
    private final Slots slots;
    private final UnitFit fit;
    private final List<Part> parts;
    private final List<int[]> partsOfRegion;
    private final List<List<Integer>> regionsOfPart;
    private final int[] waitingFor;
    private final Map<Integer, RegionOutcomes> open = new HashMap<>();
    private final List<Integer> complete = new ArrayList<>();
    private final RegionResult[] results;

    public Regions(Plan plan, Slots slots, UnitFit fit, List<Part> parts, List<int[]> partsOfRegion) {
        this.fit = fit;
        this.parts = parts;
        this.plan = plan;
        this.slots = slots;
        this.partsOfRegion = partsOfRegion;
        regionsOfPart = regionsOfParts(parts.size(), partsOfRegion);
        waitingFor = partsOfRegion.stream().mapToInt(own -> own.length).toArray();
        results = new RegionResult[waitingFor.length];
    }

    int[] partsOf(int region) {
        return partsOfRegion.get(region);
    }

    List<Integer> regionsOf(int part) {
        return regionsOfPart.get(part);
    }

    RegionOutcomes outcomes(int region) {
        return open.computeIfAbsent(region, absent -> new RegionOutcomes(plan, slots, fit));
    }

    /** Adds a part's sums to all its regions. Parts must come in a fixed order, or rounding would differ by run. */
    public void add(int part, double[] sums, double weight) {
        for (int region : regionsOf(part)) {
            outcomes(region).add(parts.get(part), sums, weight);
            if (--waitingFor[region] == 0) {
                complete.add(region);
            }
        }
    }

    /** Turns the outcomes of the regions that have all their parts into results, and frees them. */
    public void finishComplete(Workers workers) {
        List<RegionOutcomes> outcomes = complete.stream().map(this::outcomes).toList();
        workers.forEach(
                complete.size(), i -> results[complete.get(i)] = outcomes.get(i).result());
        complete.forEach(open::remove);
        complete.clear();
    }

    public List<RegionResult> results() {
        return List.of(results);
    }

    /** The sets of parts that regions tie together, each in ascending order. */
    static List<int[]> connectedParts(int parts, List<int[]> partsOfRegion) {
        List<List<Integer>> regionsOfPart = regionsOfParts(parts, partsOfRegion);
        boolean[] seenPart = new boolean[regionsOfPart.size()];
        boolean[] seenRegion = new boolean[partsOfRegion.size()];
        List<int[]> sets = new ArrayList<>();
        for (int start = 0; start < seenPart.length; start++) {
            if (seenPart[start]) {
                continue;
            }
            seenPart[start] = true;
            List<Integer> found = new ArrayList<>(List.of(start));
            for (int i = 0; i < found.size(); i++) {
                for (int region : regionsOfPart.get(found.get(i))) {
                    for (int part : seenRegion[region] ? new int[0] : partsOfRegion.get(region)) {
                        if (!seenPart[part]) {
                            seenPart[part] = true;
                            found.add(part);
                        }
                    }
                    seenRegion[region] = true;
                }
            }
            sets.add(found.stream().mapToInt(part -> part).sorted().toArray());
        }
        return sets;
    }

    private static List<List<Integer>> regionsOfParts(int parts, List<int[]> partsOfRegion) {
        List<List<Integer>> regions = new ArrayList<>();
        for (int part = 0; part < parts; part++) {
            regions.add(new ArrayList<>());
        }
        for (int region = 0; region < partsOfRegion.size(); region++) {
            for (int part : partsOfRegion.get(region)) {
                regions.get(part).add(region);
            }
        }
        return regions;
    }
}
