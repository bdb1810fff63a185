package org.smallarea.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.smallarea.cli.read.InputFile;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.Ebp;
import org.smallarea.procedures.ebp.EbpProcedure;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.exampledata.ExampleData;
import org.smallarea.procedures.exampledata.ExampleDataSettings;
import org.smallarea.procedures.export.WorkbookFormat;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.map.Choropleth;
import org.smallarea.procedures.map.MapSettings;
import org.smallarea.procedures.settings.SharedOptions;

/** The main job on the example data: a poverty map from a survey and a census. */
final class DemoCommand {
    static final String NAME = "demo";
    static final String DESCRIPTION =
            "Makes up a survey and a census, and estimates and maps income and poverty for every district.";

    private static final String FOLDER = "smallarea-demo";

    /** Fewer than Example Data makes by default, so that the run takes seconds. */
    private static final int HOUSEHOLDS = 30_000;

    private DemoCommand() {}

    static void run(List<String> arguments, Terminal terminal) {
        new Flags(NAME, "[flags]", DESCRIPTION)
                .add(Flags.OUT, "DIR", "The folder for the data, the tables and the report. Default: " + FOLDER)
                .add(Workbooks.FORMAT)
                .add(SharedOptions.REPLICATES)
                .add(SharedOptions.SEED)
                .add(SharedOptions.THREADS)
                .parse(arguments, terminal)
                .ifPresent(given -> run(given, terminal));
    }

    private static void run(Flags.Given given, Terminal terminal) {
        Path folder = given.path(Flags.OUT).orElse(Path.of(FOLDER));
        WorkbookFormat workbook = given.workbook();
        EbpProcedure ebp = new EbpProcedure();
        EbpSettings settings = given.applyTo(EbpSettings.of("income", "district")
                .withModel(Model.ADAPTIVE)
                .withCluster("cluster")
                .withCovariates("household_size", "settlement", "age", "education", "employed", "rooms", "car"));
        ResultFiles files = new ResultFiles(folder, List.of());
        files.requireWritable(ebp);
        files.requireNoRealData();

        terminal.logOften();
        ExampleData.Result country = ExampleData.run(
                given.applyTo(ExampleDataSettings.defaults()
                        .withHouseholds(HOUSEHOLDS)
                        .withRealisticIncomes(true)),
                part(terminal, 0, 0.05));
        // With the line of the true values, the estimates can be compared with them.
        settings = settings.withPovertyLine(
                Objects.requireNonNull(country.statistics().get("poverty_line")));
        Ebp.Result result = Ebp.run(country.survey(), country.census(), settings, part(terminal, 0.05, 1));

        Map<String, InputFile> inputs = new LinkedHashMap<>();
        for (String port : List.of("survey", "census")) {
            inputs.put(port, new InputFile(port, folder.resolve(ResultFiles.fileName(port)), ReadSettings.DEFAULTS));
        }
        files.include(result);
        files.include(country);
        files.includeFiles(map(result, country).files());
        files.write(new Job<>(ebp, settings, inputs), result, workbook, terminal);
    }

    private static ProcedureResult map(Ebp.Result result, ExampleData.Result country) {
        MapSettings settings =
                MapSettings.defaults().withBoundaryKey("district").withIndicator("head_count");
        return Choropleth.run(result.estimates(), country.boundaries(), settings, Progress.NONE);
    }

    private static Progress part(Progress whole, double from, double to) {
        return (fraction, step) -> whole.report(from + fraction * (to - from), step);
    }
}
