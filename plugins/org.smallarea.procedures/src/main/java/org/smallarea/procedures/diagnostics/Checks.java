package org.smallarea.procedures.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.report.Reservation;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.results.ChecksTable;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The findings of a run, with the verdict that follows from them and the opening of the report. */
final class Checks {
    /** The subject of a check that could not be run for any indicator. */
    static final String ALL = "all";

    private final List<Finding> findings = new ArrayList<>();

    /** Records the checks about one indicator, or one level of residuals. A value that is NaN could not be checked. */
    final class Subject {
        private final String name;
        private final double significance;
        private final Rows all;

        private Subject(String name, double significance, Rows all) {
            this.name = name;
            this.significance = significance;
            this.all = all;
        }

        /** The same subject, whose findings concern only some of its rows. */
        Subject only(Rows rows) {
            return new Subject(name, significance, all.and(rows));
        }

        void add(Criterion criterion, double value) {
            record(criterion.of(name, value, all));
        }

        void test(Criterion criterion, double value, double pValue) {
            test(criterion, value, pValue, true);
        }

        void test(Criterion criterion, double value, double pValue, boolean canFail) {
            Finding finding = criterion.of(name, value, all).tested(pValue, significance);
            record(canFail ? finding : finding.neverFailing());
        }

        void notRun(String reason, Criterion... criteria) {
            Checks.this.notRun(name, reason, criteria);
        }

        private void record(Finding finding) {
            findings.add(finding.status() == Status.NOT_RUN ? finding.says(ChecksTable.TOO_LITTLE) : finding);
        }
    }

    /** The checks about something, which lower the given rows if they fire. */
    Subject about(String name, double significance, Rows rows) {
        return new Subject(name, significance, rows);
    }

    void notRun(String subject, String reason, Criterion... criteria) {
        Stream.of(criteria).forEach(criterion -> findings.add(criterion.check.notRun(subject, reason)));
    }

    /** Adds findings that were made elsewhere. */
    void addAll(List<Finding> others) {
        findings.addAll(others);
    }

    List<Finding> findings() {
        return findings;
    }

    Verdict verdict() {
        return count(Status.FAIL) > 0 ? Verdict.FAIL : count(Status.WARN) > 0 ? Verdict.WARN : Verdict.PASS;
    }

    int count(Status status) {
        return (int)
                findings.stream().filter(finding -> finding.status() == status).count();
    }

    /** The checks with this status, each with its subjects, as in "coverage (mean and gini)". */
    String describe(Status status) {
        List<String> parts = new ArrayList<>();
        subjects(finding -> finding.status() == status, Checks::phrase)
                .forEach((phrase, names) ->
                        parts.add(phrase + " (" + Words.list(names).replace('_', ' ') + ")"));
        return String.join(", ", parts);
    }

    /** Opens the report with the verdict, the rows that it lowers, what to try, and the checks. */
    void addTo(Report report, List<Reservation> reservations, long loweredBefore) {
        Section opening = report.verdict("Can these estimates be published?");
        int skipped = count(Status.NOT_RUN);
        switch (verdict()) {
            case PASS ->
                opening.finding(Tone.GOOD, "Yes, as far as these checks can tell: all that could be made pass.");
            case WARN -> opening.finding(Tone.CARE, "With care: no check fails, but some deserve a look first.");
            case FAIL -> opening.finding(Tone.BAD, "Not as they are: mend what fails, or withhold what it concerns.");
        }
        Reservation.addTo(opening, reservations);
        if (loweredBefore > 0) {
            opening.finding(
                    Tone.CARE,
                    "Whatever the checks say, a rating of caution or unreliable stays. It came with "
                            + Words.count(loweredBefore, "estimate") + ".");
        }
        report.pointToWarnings(opening);
        opening.tile(Tone.GOOD, Numbers.count(count(Status.PASS)), "pass")
                .tile(Tone.CARE, Numbers.count(count(Status.WARN)), "warn")
                .tile(Tone.BAD, Numbers.count(count(Status.FAIL)), "fail")
                .tile(Tone.PLAIN, Numbers.count(skipped), "could not be run");
        subjects(finding -> finding.fires() && !finding.message().isEmpty(), Finding::message)
                .forEach((advice, names) ->
                        report.advise(Words.list(names.stream().map(Labels::of).toList()) + ": " + advice));
        ChecksTable.addTo(report.featured("Checks"), findings);
    }

    private static String phrase(Finding finding) {
        return Stream.of(Criterion.values())
                .filter(criterion ->
                        criterion.check.title().equals(finding.check().title()))
                .map(criterion -> criterion.phrase)
                .findFirst()
                .orElse("the model's own check of " + finding.check().id().replace('_', ' '));
    }

    private Map<String, List<String>> subjects(Predicate<Finding> wanted, Function<Finding, String> by) {
        return ChecksTable.worstFirst(findings).stream()
                .filter(wanted)
                .collect(Collectors.groupingBy(
                        by, LinkedHashMap::new, Collectors.mapping(Finding::subject, Collectors.toList())));
    }
}
