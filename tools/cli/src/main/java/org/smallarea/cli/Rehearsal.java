package org.smallarea.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the commands on tiny data. The launcher has Java archive the classes that this loads, to start faster. */
public final class Rehearsal {
    /** The first command makes the data for the others. An @ stands for the folder of the rehearsal. */
    static final List<String> COMMANDS = List.of(
            "example-data --households 2000 --districts 24 --sample-size 600 --out @data",
            "quantile --survey @data/survey.csv --target income --domain district --weight weight --out @quantiles",
            "direct --survey @data/survey.csv --target income --domain district --weight weight --strata stratum"
                    + " --cluster cluster --out @direct",
            "fay-herriot --areas @direct/estimates.csv --indicator mean --area-covariates @data/area-covariates.csv --domain district"
                    + " --covariates tertiary_share --population-size households --out @model",
            "fay-herriot --model adaptive --areas @direct/estimates.csv --indicator head_count --domain district"
                    + " --area-covariates @data/area-covariates.csv --covariates tertiary_share --out @adaptive-areas",
            "transform --data @data/survey.csv --target income --covariates age --domain district --out @transformed",
            "fay-herriot --areas @direct/estimates.csv --indicator mean --area-covariates @data/area-covariates.csv --domain district"
                    + " --effects spatial --neighbours @data/neighbours.csv --out @spatial",
            "benchmark --estimates @model/estimates.csv --target-value 19000 --out @benchmarked",
            "ebp --survey @data/survey.csv --census @data/census.csv --target income --domain district"
                    + " --covariates age,education --simulations 5 --replicates 10 --out @ebp",
            "ebp --model adaptive --survey @data/survey.csv --census @data/census.csv --target income --domain district"
                    + " --covariates age,education --cluster cluster --indicators mean,gini --out @adaptive",
            "rates --survey @data/survey.csv --census @data/census.csv --target employed --domain district"
                    + " --covariates age,education --weight weight --replicates 10 --out @rates",
            "diagnose --estimates @ebp/estimates.csv --direct @direct/estimates.csv --residuals @ebp/residuals.csv --out @checks",
            "compare --estimates @model/estimates.csv --earlier @direct/estimates.csv --out @compared",
            "map --estimates @model/estimates.csv --boundaries @data/boundaries.geojson --boundary-key district --out @map");

    private Rehearsal() {}

    /** Exits with the code of the first command that fails. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("smallarea");
        int exitCode = run(folder, System.err);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        System.exit(exitCode);
    }

    static int run(Path folder, PrintStream log) {
        for (String command : COMMANDS) {
            int exitCode = Main.run(log, log, arguments(command, folder));
            if (exitCode != Main.DONE) {
                return exitCode;
            }
        }
        return Main.DONE;
    }

    static String[] arguments(String command, Path folder) {
        return Stream.of(command.split(" +"))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
    }
}
