package org.smallarea.procedures.map;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.survey.Codes;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.results.DirectEstimates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.text.Words;

/** Map as the command line and KNIME see it. */
public final class MapProcedure implements Procedure<MapSettings> {
    static final String DRAWING = "map.svg";

    static final Port ESTIMATES = Port.of("estimates", "Estimates", "The estimates of any of the estimators.");

    static final Port UNMATCHED = Port.of(
            "unmatched", "Unmatched keys", "The domains without an outline, and the outlines without a domain.");

    private static final List<ColumnSpec> UNMATCHED_COLUMNS =
            List.of(ColumnSpec.text("key"), ColumnSpec.text("only_in"));

    @Override
    public String command() {
        return "map";
    }

    @Override
    public String title() {
        return "Map";
    }

    @Override
    public String description() {
        return "Draws estimates and their precision on a map, the direct ones beside the model's.";
    }

    @Override
    public MapSettings defaults() {
        return MapSettings.defaults();
    }

    @Override
    public List<Port> inputs() {
        return List.of(ESTIMATES, Boundaries.PORT, DirectEstimates.PORT, KeyPairs.PORT);
    }

    @Override
    public List<Port> outputs() {
        return List.of(UNMATCHED, Port.SUMMARY);
    }

    @Override
    public Map<String, List<ColumnSpec>> outputColumns(MapSettings settings, Map<String, List<ColumnSpec>> inputs) {
        settings.check();
        Procedure.connected(inputs, Boundaries.PORT);
        EstimatesInput.require(
                new Header(ESTIMATES.phrase(), Procedure.connected(inputs, ESTIMATES)),
                settings.get(MapSettings.COLUMN));
        DirectEstimates.require(inputs);
        KeyPairs.require(inputs);
        return Map.of(UNMATCHED.name(), UNMATCHED_COLUMNS, Port.SUMMARY.name(), Run.SUMMARY_COLUMNS);
    }

    @Override
    public ProcedureResult run(Map<String, TableSource> inputs, MapSettings settings, Progress progress) {
        outputColumns(settings, Procedure.columnsOf(inputs));
        Run run = new Run(this, settings, progress);
        String column = settings.get(MapSettings.COLUMN);
        boolean ofEstimates = Words.fold(column).equals("estimate");
        EstimatesInput rows = EstimatesInput.read(
                run.input(ESTIMATES, Procedure.connected(inputs, ESTIMATES)),
                settings.get(EstimatesInput.LEVEL_OPTION),
                run.step("Reading the estimates", 0, 0.2).monitor(),
                ofEstimates ? "estimate" : column,
                DirectEstimates.ESTIMATE,
                DirectEstimates.VARIANCE);
        List<Source> sources = new ArrayList<>();
        if (ofEstimates) {
            DirectEstimates.of(
                            rows,
                            inputs,
                            run,
                            run.step("Reading the direct estimates", 0.2, 0.3).monitor())
                    .ifPresent(direct -> sources.add(Source.rated(
                            "Direct estimate", direct.estimates(), direct.variances(), direct.qualities())));
            String name = sources.isEmpty() ? "Estimate" : "Model estimate";
            sources.add(Source.rated(name, rows.numbers("estimate"), rows.numbers("mse"), rows.qualities()));
        } else {
            sources.add(Source.plain(Labels.of(column), rows.numbers(column)));
            if (inputs.containsKey(DirectEstimates.PORT.name())) {
                run.warn("The direct estimates are not drawn: they stand only beside the column \"estimate\".");
            }
        }
        Monitor monitor = run.step("Reading the boundaries", 0.3, 0.9).monitor();
        Boundaries boundaries = boundaries(inputs, settings, rows.domains().levels(), run, monitor);
        int[] areaOfDomain = KeyMatch.match(rows.domainKeys(), boundaries.keys(), run::warn);
        Table unmatched = listUnmatched(run, rows.domains().levels(), boundaries, areaOfDomain);
        int[] order = drawingOrder(boundaries, areaOfDomain);
        int[] position = new Codes(order, order.length).examples();
        Atlas atlas = new Atlas(
                settings,
                rows,
                sources,
                Arrays.stream(areaOfDomain)
                        .map(area -> area == KeyMatch.NONE ? area : position[area])
                        .toArray(),
                Arrays.stream(order).mapToObj(boundaries::label).toList());
        Drawing drawing = new Drawing(
                atlas,
                new Outlines(
                        Arrays.stream(order).mapToObj(boundaries.shapes()::get).toList(), monitor));
        run.file(DRAWING, () -> drawing.svg().getBytes(StandardCharsets.UTF_8));
        run.report().featured("Maps").widget(MapProcedure.class, "map", drawing::pageData);
        Section keys = run.report()
                .section("Keys")
                .paragraph("The domains were matched with " + Words.quote(boundaries.keyColumn())
                        + " of the boundaries."
                        + (unmatched.rowCount() == 0 ? " Every key has its partner." : " These have no partner:"));
        if (unmatched.rowCount() > 0) {
            keys.table(unmatched);
        }
        return run.finish();
    }

    private static Boundaries boundaries(
            Map<String, TableSource> inputs, MapSettings settings, List<String> domains, Run run, Monitor monitor) {
        Optional<KeyPairs> pairs = Optional.ofNullable(inputs.get(KeyPairs.PORT.name()))
                .map(source -> new KeyPairs(run.input(KeyPairs.PORT, source), monitor));
        Boundaries read = Boundaries.read(
                run,
                Procedure.connected(inputs, Boundaries.PORT),
                settings,
                pairs.map(KeyPairs::boundaryKeys).orElse(domains),
                monitor);
        run.warn(List.of(read.guess()));
        return pairs.map(table -> table.apply(read, run::warn)).orElse(read);
    }

    /** Outlines without a domain lie underneath, and large areas under small ones, so that none hides another. */
    private static int[] drawingOrder(Boundaries boundaries, int[] areaOfDomain) {
        BitSet shown = new BitSet();
        Arrays.stream(areaOfDomain).filter(area -> area != KeyMatch.NONE).forEach(shown::set);
        double[] sizes = boundaries.shapes().stream()
                .mapToDouble(shape -> shape.getEnvelopeInternal().getArea())
                .toArray();
        return Ordering.by(
                sizes.length,
                (a, b) -> shown.get(a) != shown.get(b)
                        ? Boolean.compare(shown.get(a), shown.get(b))
                        : Double.compare(sizes[b], sizes[a]));
    }

    private static Table listUnmatched(Run run, List<String> domains, Boundaries boundaries, int[] areaOfDomain) {
        List<String> areas = boundaries.keys().values();
        Set<String> empty = new LinkedHashSet<>(areas);
        List<String> undrawn = new ArrayList<>();
        for (int d = 0; d < domains.size(); d++) {
            if (areaOfDomain[d] == KeyMatch.NONE) {
                undrawn.add(domains.get(d));
            } else {
                empty.remove(areas.get(areaOfDomain[d]));
            }
        }
        if (undrawn.size() == domains.size()) {
            throw new InputException("No domain, such as " + Words.quote(domains.get(0)) + ", is found under "
                    + Words.quote(boundaries.keyColumn()) + " in the boundaries, which has " + Words.quoteAll(areas)
                    + ". Choose another " + Boundaries.KEY.label() + ", or leave it empty to have it found.");
        }
        if (!undrawn.isEmpty()) {
            run.warn("The map leaves out " + Words.count(undrawn.size(), "domain") + " without an outline: "
                    + Words.quoteAll(undrawn) + ". Spell the keys as the boundaries do, or pair them in "
                    + KeyPairs.PORT.phrase() + " (--pairs).");
        }
        if (!empty.isEmpty()) {
            run.warn("The estimates table has no row for " + Words.count(empty.size(), "area") + " of the boundaries,"
                    + " shown in grey: " + Words.quoteAll(empty) + ".");
        }
        run.statistic("matched_domains", domains.size() - undrawn.size());
        run.statistic("domains_without_outline", undrawn.size());
        run.statistic("outlines_without_domain", empty.size());
        TableBuilder builder = new TableBuilder(UNMATCHED_COLUMNS);
        undrawn.forEach(key -> builder.add(key, ESTIMATES.name()));
        empty.forEach(key -> builder.add(key, Boundaries.PORT.name()));
        Table table = builder.build();
        run.output(UNMATCHED, table);
        return table;
    }
}
