package org.smallarea.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smallarea.cli.Main;
import org.smallarea.procedures.catalog.Procedures;

/** Opens the report of every procedure in Chromium, made from data in which a domain's name is markup. */
class ReportsInBrowserTest {
    private static final String MARKUP = "A</script><img src=x.png><u>{a}&amp;";
    private static final String SURVEY = " --survey @data/survey.csv --target income --domain district";
    private static final String ESTIMATES = " --estimates @fay-herriot/estimates.csv";

    /** The runs by the folder of their results. Later ones read what earlier ones wrote. */
    private static final Map<String, String> RUNS = new LinkedHashMap<>();

    static {
        RUNS.put("direct", "direct" + SURVEY + " --weight weight --indicators mean,head_count");
        RUNS.put("quantile", "quantile" + SURVEY + " --weight weight --probabilities 0.25,0.5");
        RUNS.put(
                "fay-herriot",
                "fay-herriot --areas @direct/estimates.csv --indicator mean --domain district"
                        + " --area-covariates @data/area-covariates.csv --covariates tertiary_share --bootstrap parametric"
                        + " --replicates 20 --save-replicates");
        RUNS.put(
                "benchmark",
                "benchmark" + ESTIMATES
                        + " --target-value 20000 --share households --areas @data/area-covariates.csv --domain district");
        RUNS.put(
                "ebp",
                "ebp" + SURVEY
                        + " --census @data/census.csv --covariates rooms,education --simulations 5 --replicates 5");
        RUNS.put(
                "adaptive",
                "ebp --model adaptive" + SURVEY
                        + " --census @data/census.csv --covariates rooms,education --indicators mean,gini");
        RUNS.put(
                "rates",
                "rates --survey @data/survey.csv --target employed --domain district --census @data/census.csv --covariates age,education --replicates 20");
        RUNS.put(
                "transform",
                "transform --data @data/survey.csv --target income --covariates rooms,education --transformation box-cox");
        RUNS.put(
                "diagnose",
                "diagnose" + ESTIMATES + " --direct @direct/estimates.csv --second-model @benchmark/estimates.csv"
                        + " --residuals @fay-herriot/residuals.csv --replicates @fay-herriot/replicates.csv"
                        + " --true-values @data/true-values.csv");
        RUNS.put("read", "read --file @data/boundaries.geojson");
        RUNS.put(
                "compare",
                "compare" + ESTIMATES + " --earlier @direct/estimates.csv --replicates @fay-herriot/replicates.csv");
        RUNS.put("map", "map --estimates @direct/estimates.csv --boundaries @data/boundaries.geojson");
    }

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void runTheCommands() throws Exception {
        // Chromium's helpers may still write to their profile while they end, so it lies among the build's files.
        Path target = Files.createDirectories(Path.of(System.getProperty("smallarea.root"), "tools/cli/target"));
        browser = new Browser(Files.createTempDirectory(target, "chromium"));
        run("data", "example-data --households 3000 --districts 24 --sample-size 800");
        String sampled =
                Files.readAllLines(folder.resolve("data/survey.csv")).get(1).split(",")[2];
        try (Stream<Path> files = Files.list(folder.resolve("data"))) {
            for (Path file : files.filter(file -> !file.endsWith("report.html")).toList()) {
                Files.writeString(file, Files.readString(file).replaceAll("\\b" + sampled + "\\b", MARKUP));
            }
        }
        RUNS.forEach(ReportsInBrowserTest::run);
    }

    @AfterAll
    static void stopTheBrowser() throws InterruptedException {
        if (browser != null) {
            browser.stop();
        }
    }

    static Set<String> runs() {
        return RUNS.keySet();
    }

    @Test
    void everyProcedureIsOpened() throws Exception {
        assertThat(explore("data").get("text").getAsString()).contains("Example Data");
        assertThat(Stream.concat(Stream.of("example-data"), runs().stream())).containsAll(Procedures.commands());
    }

    @ParameterizedTest
    @MethodSource("runs")
    void drawsItsChartsAndShowsMarkupAsText(String name) throws Exception {
        JsonObject seen = explore(name);
        // The reader's report only lists what the file holds.
        assertThat(seen.get("charts").getAsInt() > 0).isEqualTo(!name.equals("read"));
        if (!Set.of("transform", "read").contains(name)) {
            assertThat(seen.getAsJsonArray("tips").asList())
                    .map(JsonElement::getAsString)
                    .anyMatch(tip -> tip.startsWith(MARKUP));
        }
    }

    @Test
    void theTableOfEstimatesCanBeSearchedAndShowsTheNumbersOfTheFile() throws Exception {
        browser.open(folder.resolve("direct/report.html"));
        String row = browser.evaluate("""
                const place = document.querySelector('[data-widget=estimates]');
                const search = Object.assign(place.querySelector('input'), { value: '<IMG' });
                search.dispatchEvent(new Event('input'));
                [...place.querySelectorAll('tbody td')].map((cell) => cell.textContent).join('|');
                """).getAsString();
        String[] cells = Files.readAllLines(folder.resolve("direct/estimates.csv")).stream()
                .filter(line -> line.startsWith(MARKUP + ",mean,"))
                .findFirst()
                .orElseThrow()
                .split(",");
        assertThat(row)
                .startsWith(String.format(
                        Locale.US,
                        "%s|%,.0f|%,.0f|%,.0f|%.1f%%|%s|%s",
                        MARKUP,
                        Double.valueOf(cells[3]),
                        Double.valueOf(cells[6]),
                        Double.valueOf(cells[7]),
                        100 * Double.parseDouble(cells[5]),
                        cells[8],
                        cells[10]))
                .containsOnlyOnce("%");
    }

    @Test
    void theMapSavesWhatItShowsAsAnSvgFile() throws Exception {
        browser.open(folder.resolve("map/report.html"));
        browser.evaluate("""
                const indicator = Object.assign(document.querySelector('[data-widget=map] select'), { selectedIndex: 1 });
                indicator.dispatchEvent(new Event('change'));
                """);
        Path file = Files.createDirectories(folder.resolve("downloads")).resolve("map.svg");
        String saved = browser.download("Save as SVG", file);
        run("head-count", RUNS.get("map") + " --indicator head_count");
        String drawn = Files.readString(folder.resolve("head-count/map.svg"));

        assertThat(filledOutlines(saved)).hasSize(2 * 24).isEqualTo(filledOutlines(drawn));
        browser.open(file);
        assertThat(browser.evaluate("document.querySelectorAll('parsererror').length")
                        .getAsInt())
                .isZero();
        assertThat(browser.evaluate("document.documentElement.textContent").getAsString())
                .containsIgnoringCase("head count");
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void theBrowserNoticesErrorsAndRequests() throws Exception {
        browser.open(
                Files.writeString(folder.resolve("broken.html"), "<img src='absent.png'><script>absent()</script>"));
        assertThat(String.join(" ", browser.complaints())).contains("A request for", "absent is not defined");
    }

    @Test
    void tenThousandDomainsAndAMillionResidualsStayUnderTenMegabytes() throws Exception {
        LargeInputs.write(Files.createDirectories(folder.resolve("large")));
        run("large-diagnose", "diagnose --estimates @large/estimates.csv --residuals @large/residuals.csv");
        run("large-map", "map --estimates @large/estimates.csv --boundaries @large/boundaries.csv");
        for (String name : List.of("large-diagnose", "large-map")) {
            Path report = folder.resolve(name + "/report.html");
            assertThat(Files.size(report)).isLessThan(10_000_000);
            browser.open(report);
            assertThat(browser.evaluate("document.querySelectorAll('svg path').length")
                            .getAsInt())
                    .isGreaterThan(3000);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static JsonObject explore(String name) throws Exception {
        browser.open(folder.resolve(name + "/report.html"));
        try (InputStream script = ReportsInBrowserTest.class.getResourceAsStream("explore.js")) {
            JsonObject seen = browser.evaluate(new String(script.readAllBytes(), StandardCharsets.UTF_8))
                    .getAsJsonObject();
            assertThat(browser.complaints()).isEmpty();
            assertThat(seen.getAsJsonArray("blank")).as("charts without marks").isEmpty();
            assertThat(seen.get("markup").getAsInt())
                    .as("elements made from a name")
                    .isZero();
            assertThat(seen.get("text").getAsString()).doesNotContainPattern("\\b(NaN|undefined|null|Infinity)\\b");
            return seen;
        }
    }

    private static List<String> filledOutlines(String svg) {
        return Pattern.compile("<path d=\"[^\"]*\" fill=\"#\\w+\"")
                .matcher(svg)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static void run(String name, String command) {
        String[] words = Stream.of((command + " --out @" + name).split(" "))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int exitCode = Main.run(new PrintStream(log), new PrintStream(log), words);
        assertThat(exitCode).as("%s: %s", command, log).isZero();
    }
}
