package org.smallarea.procedures.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.results.Estimates;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;

class ReportTest {
    private static final int TEN_MEGABYTES = 10_000_000;

    @Test
    void leadsWithWhatMustBeDecidedWhateverTheOrderOfTheCalls() {
        Report report = new Report("Title");
        report.closing("Z").paragraph("the end");
        report.section("M").paragraph("a detail");
        report.advise("try this");
        report.warnings(List.of("mind this"));
        EstimatesOverview.addTo(report, estimates(3, 1, ""), List.of(), 0.95, "");
        assertThat(report.html())
                .containsSubsequence(
                        "1 is rated reliable",
                        "read the warning",
                        "mind this",
                        "try this",
                        "<h2>Estimates",
                        "a detail",
                        "the end");
    }

    @Test
    void textStaysTextInEveryKindOfBlock() {
        String markup = "</script><u>x</u>";
        Report report = new Report(markup);
        report.warnings(List.of(markup));
        report.advise(markup);
        report.section(markup)
                .subheading(markup)
                .paragraph(markup)
                .note(markup)
                .finding(Tone.BAD, markup)
                .tile(Tone.GOOD, markup, markup)
                .fact(markup, markup)
                .table(Table.of(TextColumn.of(markup, markup)))
                .chooser(
                        markup,
                        List.of(markup, markup),
                        (panel, i) -> panel.chart(Chart.over(markup, markup, markup, List.of(markup))
                                .bars(markup, new double[1])));
        EstimatesOverview.addTo(report, estimates(2, 2, markup), List.of(), 0.95, "");
        assertThat(report.html()).doesNotContain("<u>").contains("&lt;u&gt;x");
    }

    @Test
    void staysUnderTenMegabytesAndSaysWhatItLeftOut() {
        Report report = new Report("Large");
        EstimatesOverview.addTo(
                report, estimates(50_000, 4, "Ἀττική <long name of a municipality> "), List.of(), 0.95, "");
        double[] values = new Random(1).doubles(3000).toArray();
        List<String> options =
                IntStream.range(0, 10_000).mapToObj(String::valueOf).toList();
        report.section("Series")
                .chooser(
                        "Area",
                        options,
                        (panel, i) -> panel.chart(Chart.of("", "", "").points("", values, values)));
        String html = report.html();
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(TEN_MEGABYTES);
        assertThat(html).contains("Of 200,000 estimates", "of the 50,000 domains", "of 10,000. The output tables");
    }

    @Test
    void thinningKeepsTheOutliers() {
        double[] x = new Random(1).doubles(100_000).toArray();
        double[] y = new Random(2).doubles(100_000).toArray();
        y[12_345] = 50;
        assertThat(Thinning.scatter(x, y, Thinning.complete(x, y), 1000))
                .contains(12_345)
                .hasSizeLessThan(1100);
    }

    @Test
    void numbersKeepSixDigitsOrWhatTheirRangeNeeds() {
        double[] values = {0, -0.000123456789, 1234567.89, 1e300, 5e-320, Double.NaN};
        JsonArray read = JsonParser.parseString(Json.write(values)).getAsJsonArray();
        assertThat(IntStream.range(0, 5).mapToDouble(i -> read.get(i).getAsDouble()))
                .containsExactly(0.0, -0.000123457, 1234568.0, 1e300, 5e-320);
        assertThat(read.get(5).isJsonNull()).isTrue();
        assertThat(Json.write(new Json.Coordinates(new double[] {-2000000.25, -2000003.5})))
                .isEqualTo("[-20000002500e-4,-20000035000e-4]");
    }

    /** The domains are reliable, need caution and are unreliable in turn. */
    private static Table estimates(int domains, int indicators, String prefix) {
        TableBuilder table = new TableBuilder(new Estimates.Shape(false, List.of()).columns());
        Random random = new Random(1);
        for (int row = 0; row < domains * indicators; row++) {
            double value = random.nextDouble();
            table.add(
                    prefix + row / indicators,
                    prefix + row % indicators,
                    "ebp",
                    value,
                    value,
                    value,
                    value,
                    value,
                    12,
                    1000,
                    Quality.values()[row / indicators % 3].id(),
                    prefix,
                    "mean");
        }
        return table.build();
    }
}
