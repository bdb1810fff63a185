package org.smallarea.procedures.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.smallarea.procedures.benchmarking.BenchmarkingProcedure;
import org.smallarea.procedures.comparison.ComparisonProcedure;
import org.smallarea.procedures.diagnostics.DiagnosticsProcedure;
import org.smallarea.procedures.direct.DirectProcedure;
import org.smallarea.procedures.ebp.EbpProcedure;
import org.smallarea.procedures.exampledata.ExampleDataProcedure;
import org.smallarea.procedures.fayherriot.FayHerriotProcedure;
import org.smallarea.procedures.map.MapProcedure;
import org.smallarea.procedures.quantile.QuantileProcedure;
import org.smallarea.procedures.rates.RatesProcedure;
import org.smallarea.procedures.reader.ReaderProcedure;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.transformation.TransformProcedure;

/** Every procedure. The commands, the manual's option tables and the list of the offered surface follow from it. */
public final class Procedures {
    private static final Map<String, Supplier<Procedure<?>>> BY_COMMAND = new LinkedHashMap<>();

    // One line per procedure, in the order of the help. A command loads only its own, which keeps start-up short.
    static {
        BY_COMMAND.put("example-data", () -> new ExampleDataProcedure());
        BY_COMMAND.put("read", () -> new ReaderProcedure());
        BY_COMMAND.put("direct", () -> new DirectProcedure());
        BY_COMMAND.put("quantile", () -> new QuantileProcedure());
        BY_COMMAND.put("fay-herriot", () -> new FayHerriotProcedure());
        BY_COMMAND.put("transform", () -> new TransformProcedure());
        BY_COMMAND.put("ebp", () -> new EbpProcedure());
        BY_COMMAND.put("rates", () -> new RatesProcedure());
        BY_COMMAND.put("benchmark", () -> new BenchmarkingProcedure());
        BY_COMMAND.put("diagnose", () -> new DiagnosticsProcedure());
        BY_COMMAND.put("compare", () -> new ComparisonProcedure());
        BY_COMMAND.put("map", () -> new MapProcedure());
    }

    private Procedures() {}

    /** The names of the commands. */
    public static List<String> commands() {
        return List.copyOf(BY_COMMAND.keySet());
    }

    /** The procedure behind a command. */
    public static Optional<Procedure<?>> find(String command) {
        return Optional.ofNullable(BY_COMMAND.get(command)).map(Supplier::get);
    }

    /** All procedures. */
    public static List<Procedure<?>> all() {
        return BY_COMMAND.values().stream().<Procedure<?>>map(Supplier::get).toList();
    }
}
