package org.smallarea.procedures.fayherriot.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.fayherriot.AreaFit;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.model.Analysis;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.PeriodShift;
import org.smallarea.procedures.findings.Rows;

/** Some checks of one finished model. */
abstract class Checks {
    final Analysis analysis;
    final FayHerriotSettings settings;
    final Areas areas;
    final AreaData data;
    final AreaFit fit;
    final List<Finding> findings = new ArrayList<>();

    Checks(Analysis analysis) {
        this.analysis = analysis;
        settings = analysis.settings();
        areas = analysis.areas();
        data = analysis.data();
        fit = analysis.fit();
    }

    /** Makes the checks. */
    abstract List<Finding> run();

    /** Adds a finding that warns, and lowers no row. */
    final void warn(Check check, double value, String message) {
        findings.add(check.of(areas.indicator(), value).says(message));
    }

    /** Adds a finding about all rows of the indicator. */
    final void lowerAll(Check check, double value, String message, String note) {
        findings.add(check.of(areas.indicator(), value).says(message).lowers(Rows.of(areas.indicator()), note));
    }

    /** Adds a finding that counts some cells and lowers no row. The message is made from their description. */
    final void count(Check check, IntPredicate test, UnaryOperator<String> message) {
        int[] cells = areas.cells(test);
        warn(check, cells.length, message.apply(areas.describe(cells)));
    }

    /** Adds a finding that counts some cells and lowers their rows. */
    final void lower(Check check, IntPredicate test, UnaryOperator<String> message, String note) {
        int[] cells = areas.cells(test);
        findings.add(check.of(areas.indicator(), cells.length)
                .says(message.apply(areas.describe(cells)))
                .lowers(areas.rows(cells), note));
    }

    /** Adds the test of each period's distance from the model, which is in standard errors. */
    final void checkShifts(List<String> periods, double[] shifts) {
        String column = settings.find(FayHerriotOptions.PERIOD).orElse("period");
        findings.add(ofIndicator(PeriodShift.of(column, periods, shifts, Double.NaN)));
    }

    /** A finding that touches no other indicator's rows. */
    final Finding ofIndicator(Finding finding) {
        return finding.lowers(finding.rows().and(Rows.of(areas.indicator())), finding.note());
    }

    /** A check that warns of any case. */
    static Check any(String id, String title) {
        return Check.warning(id, title, 0);
    }
}
