package org.smallarea.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smallarea.cli.read.ReadSettings;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.catalog.Procedures;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnType;

/**
 * Holds what the product offers to the lists in {@code config/surface}. With {@code -Dsmallarea.regenerate=true} it
 * adds what is new to them, but it never takes a line out.
 */
class SurfaceTest {
    private static final Path ROOT = Path.of(System.getProperty("smallarea.root", "../.."));
    private static final Pattern FLAG_IN_HELP = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)");
    private static final Pattern OUR_CLASS = Pattern.compile("(org\\.smallarea[a-z.]*)\\.[A-Z]");

    /** What the compiler writes for enums and records. */
    private static final Set<String> GENERATED = Set.of("values", "valueOf", "equals", "hashCode", "toString");

    /** Columns whose cells are names that scripts filter by. */
    private static final Set<String> NAMING_COLUMNS =
            Set.of("check", "subject", "measure", "estimator", "level", "role");

    private static final String SURVEY = " --survey @data/survey.csv --target income --domain district";
    private static final String PANEL = " --survey @years/survey.csv --target income --domain district --period year";
    private static final String QUICK_EBP = " --covariates age --transformation log --simulations 2 --replicates 20";

    /** Runs beyond those of the rehearsal, whose settings add columns or flow variables. */
    private static final List<String> VARIANTS = List.of(
            "example-data --households 2000 --districts 24 --sample-size 400 --years 3 --imputations 2"
                    + " --replicate-weights 2 --out @years",
            "read --file @data/boundaries.geojson --out @read",
            "direct" + PANEL + " --weight weight --indicators mean --out @series",
            "direct" + SURVEY + " --indicators mean,head_count --national --layout wide --out @wide",
            "direct --survey @years/imputed-survey.csv --target income --domain region,settlement"
                    + " --imputation imputation --indicators head_count --variance-method bootstrap --replicates 10"
                    + " --out @imputed",
            "quantile --survey @years/imputed-survey.csv --target income --domain region --period year"
                    + " --imputation imputation --probabilities 0.5 --out @medians",
            "quantile --survey @years/imputed-survey.csv --target income --domain region --imputation imputation"
                    + " --probabilities 0.5 --variance-method bootstrap --replicates 10 --national --layout wide"
                    + " --out @wide-medians",
            "fay-herriot --areas @direct/estimates.csv --indicator mean --area-covariates @data/area-covariates.csv"
                    + " --domain district --covariates tertiary_share,urban_share --selection stepwise --criterion aic"
                    + " --bootstrap-criteria --replicates 20 --layout wide --out @selected",
            "fay-herriot --areas @series/estimates.csv --area-covariates @years/area-covariates.csv --domain district"
                    + " --period year --covariates tertiary_share --population-size households --effects spatio-temporal"
                    + " --neighbours @years/neighbours.csv --replicates 20 --save-replicates --out @both",
            "benchmark --estimates @both/estimates.csv --targets @both/estimates.csv --areas @years/area-covariates.csv"
                    + " --replicates @both/replicates.csv --domain district --period year --groups district"
                    + " --target-source register --out @met",
            "benchmark --estimates @model/estimates.csv --target-value 19000 --layout wide --out @wide-benchmarked",
            "ebp" + SURVEY + " --census @data/census.csv --sub-area sub_area --national --save-replicates" + QUICK_EBP
                    + " --indicators mean --out @two-levels",
            "ebp" + SURVEY + " --census @data/census.csv --layout wide" + QUICK_EBP
                    + " --indicators mean --out @wide-ebp",
            "ebp" + SURVEY
                    + " --census @data/census.csv --area-covariates @data/area-covariates.csv --selection stepwise"
                    + " --terms log(night_lights)" + QUICK_EBP + " --indicators mean --out @chosen",
            "example-data --households 2000 --districts 24 --sample-size 400 --labour-force --out @labour",
            "rates --survey @labour/survey.csv --census @labour/census.csv --target activity --domain district --covariates age"
                    + " --ratio-of unemployed --ratio-among employed,unemployed --replicates 20 --out @shares",
            "rates --survey @data/survey.csv --census @data/census.csv --target employed --domain district --cluster cluster"
                    + " --covariates age,rooms --selection stepwise --add-counts --national --replicates 20 --save-replicates --out @counted",
            "ebp" + PANEL + " --census @years/survey.csv --unit-key household --save-replicates" + QUICK_EBP
                    + " --poverty-line 9000 --indicators head_count --out @repeated",
            "benchmark --estimates @two-levels/estimates.csv --replicates @two-levels/replicates.csv --target-value 19000 --out @levels-met",
            "diagnose --estimates @two-levels/estimates.csv --direct @direct/estimates.csv --second-model"
                    + " @model/estimates.csv --residuals @two-levels/residuals.csv --replicates @two-levels/replicates.csv"
                    + " --true-values @data/true-values.csv --out @all-checks",
            "compare --estimates @both/estimates.csv --earlier @series/estimates.csv --replicates @both/replicates.csv --out @series-compared",
            "diagnose --estimates @both/estimates.csv --direct @series/estimates.csv --residuals @both/residuals.csv"
                    + " --replicates @both/replicates.csv --out @series-checks",
            "transform --data @years/area-covariates.csv --target households --covariates night_lights --mode try-all"
                    + " --out @tried",
            "transform --data @years/area-covariates.csv --target households --covariates people --transformation log"
                    + " --covariate-powers ladder --out @powers",
            "transform --data @transformed/transformed.csv --parameters @transformed/parameters.csv --mode back"
                    + " --target income_transformed --out @back");

    private final Set<String> offered = new TreeSet<>();

    @Test
    void commandsPortsAndSettings() throws IOException {
        addFlags(DemoCommand.NAME);
        for (Procedure<?> procedure : Procedures.all()) {
            addFlags(procedure.command());
            addPorts(procedure.command() + " input ", procedure.inputs());
            addPorts(procedure.command() + " output ", procedure.outputs());
            procedure.defaults().options().forEach(option -> addOption(procedure.command(), option));
        }
        ReadSettings.DEFAULTS.options().forEach(option -> addOption("reading", option));
        addOption("writing", Workbooks.FORMAT);
        holdTo("commands.txt");
    }

    @Test
    void columnsAndFlowVariables(@TempDir Path folder) throws IOException {
        for (String line :
                Stream.concat(Rehearsal.COMMANDS.stream(), VARIANTS.stream()).toList()) {
            String[] words = Rehearsal.arguments(line, folder);
            run(words);
            // A run's files hold neither the types of columns nor the flow variables that are words, so it is repeated.
            Path settings = Path.of(words[words.length - 1], SettingsFile.NAME);
            addResult(
                    words[0],
                    SettingsFile.read(settings, Procedures.find(words[0]).orElseThrow())
                            .run(Progress.NONE));
        }
        for (Procedure<?> procedure : Procedures.all()) {
            for (Port port : procedure.outputs()) {
                String start = procedure.command() + " column " + port.name() + " ";
                assertThat(offered.stream().filter(line -> line.startsWith(start)))
                        .as("One of the VARIANTS must fill %s of %s", port.phrase(), procedure.command())
                        .isNotEmpty();
            }
        }
        holdTo("results.txt");
    }

    @Test
    void javaEntryPoints() throws IOException {
        Set<String> packages = offeredPackages();
        for (JavaClass found : ArchitectureTest.PRODUCT) {
            if (packages.contains(found.getPackageName())) {
                Class<?> type = found.reflect();
                if (Modifier.isPublic(type.getModifiers() & type.getNestHost().getModifiers())
                        && !Procedure.class.isAssignableFrom(type)) {
                    addType(type, packages);
                }
            }
        }
        holdTo("java.txt");
    }

    private void addFlags(String command) {
        FLAG_IN_HELP
                .matcher(run(command, "--help"))
                .results()
                .forEach(flag -> offered.add(command + " flag " + flag.group(1)));
    }

    private void addPorts(String start, List<Port> ports) {
        IntStream.range(0, ports.size())
                .forEach(index ->
                        offered.add(start + (index + 1) + " " + ports.get(index).name()));
    }

    private void addOption(String command, Option<?> option) {
        String type =
                option.type() == ValueType.SWITCH ? "SWITCH" : option.type().placeholder();
        offered.add(String.join(" ", command, "setting", option.key(), type, String.join(",", option.defaultWords()))
                .strip());
        option.type().choices().forEach(choice -> offered.add(command + " choice " + option.key() + " " + choice));
    }

    private void addResult(String command, ProcedureResult result) {
        result.tables().forEach((port, table) -> table.columns().forEach(column -> addColumn(command, port, column)));
        // The summary also names the figures that these data leave missing.
        texts(result.table(Port.SUMMARY.name()).column("statistic"))
                .forEach(name -> offered.add(command + " variable " + name + " NUMBER"));
        result.labels().keySet().forEach(name -> offered.add(command + " variable " + name + " TEXT"));
        result.files().keySet().forEach(name -> offered.add(command + " file " + name));
    }

    private void addColumn(String command, String port, Column column) {
        // A column without a type is the user's own, passed through, and so is any that was read from a file.
        if (column.spec().type() != ColumnType.UNTYPED
                && (!port.equals("table") || column.name().equals("geometry"))) {
            offered.add(command + " column " + port + " " + column.name() + " "
                    + column.spec().type());
        }
        if (NAMING_COLUMNS.contains(column.name())) {
            texts(column).forEach(name -> offered.add(command + " row " + port + " " + column.name() + " " + name));
        }
    }

    private static Stream<String> texts(Column column) {
        return IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row))
                .mapToObj(column::text);
    }

    /** Inherited members are listed with the class that declares them, so the line of descent is listed too. */
    private void addType(Class<?> type, Set<String> packages) {
        Stream.Builder<String> members = Stream.<String>builder().add("");
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class && parent != Enum.class && parent != Record.class)
                .forEach(parent -> members.add("is a " + parent.getName()));
        Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .forEach(field -> members.add(field.getName()));
        // The constructor of a result is public only for the sake of the procedures.
        Stream.<Executable>concat(
                        type == ProcedureResult.class ? Stream.empty() : Stream.of(type.getDeclaredConstructors()),
                        Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !GENERATED.contains(member.getName()))
                .forEach(member -> members.add(member.toGenericString().replace(type.getName() + ".", "")));
        members.build()
                .filter(member ->
                        OUR_CLASS.matcher(member).results().allMatch(name -> packages.contains(name.group(1))))
                .map(member -> (type.getName() + " " + member).strip())
                .map(line ->
                        line.replaceAll("public |final |org\\.smallarea\\.procedures\\.|java\\.(lang|util)\\.", ""))
                .forEach(offered::add);
    }

    /** The packages that the bundle exports to all. */
    private static Set<String> offeredPackages() throws IOException {
        String bundle = Files.readString(ROOT.resolve("plugins/org.smallarea.procedures/bnd.bnd"));
        String names = Pattern.compile("(?m)^offered: (.*)$")
                .matcher(bundle)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return Stream.concat(Stream.of(""), Stream.of(names.split("\\|")).map(name -> "." + name))
                .map(name -> "org.smallarea.procedures" + name)
                .collect(Collectors.toSet());
    }

    private static String run(String... arguments) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(text, true, StandardCharsets.UTF_8);
        assertThat(Main.run(stream, stream, arguments))
                .as(() -> String.join(" ", arguments) + "\n" + text.toString(StandardCharsets.UTF_8))
                .isEqualTo(Main.DONE);
        return text.toString(StandardCharsets.UTF_8);
    }

    private void holdTo(String name) throws IOException {
        Path file = ROOT.resolve("config/surface").resolve(name);
        List<String> listed = Files.readAllLines(file);
        assertThat(listed.stream().filter(line -> !offered.contains(line)))
                .as("What %s lists is kept for good", file)
                .isEmpty();
        if (Boolean.getBoolean("smallarea.regenerate")) {
            Files.write(file, offered);
        } else {
            assertThat(offered.stream().filter(line -> !listed.contains(line)))
                    .as("%s lacks these: see \"What is kept for good\" in docs/architecture.md", file)
                    .isEmpty();
        }
    }
}
