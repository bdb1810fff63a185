package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.survey.Codes;
import org.smallarea.estimation.survey.Domains;
import org.smallarea.estimation.survey.SampleDesign;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** One complete sample: the rows of one period in one imputation, with their design and domains. */
final class DataSet {
    final Survey survey;

    /** The period; empty if the survey has none. */
    final String period;

    /** Each unit's row of the survey. */
    final int[] rows;

    /** The units that enter the estimates. */
    final int[] observed;

    final SampleDesign design;
    final Domains domains;
    final List<String> domainNames;
    final int[] domainOfUnit;

    DataSet(Run run, Survey survey, String period, int[] unordered, String target) {
        this.survey = survey;
        this.period = period;
        rows = SurveyOptions.SEED.appliesTo(survey.settings) ? byContent(unordered, target) : unordered;
        observed = IntStream.range(0, rows.length)
                .filter(unit -> survey.usable[rows[unit]])
                .toArray();
        design = new DesignReader(run, survey, rows, where()).read();
        List<String> keys = survey.settings.get(SurveyOptions.DOMAIN);
        int[] observedRows = Ordering.take(rows, observed);
        Codes codes = survey.classify(keys, observedRows);
        domainNames = keys.isEmpty()
                ? List.of()
                : Arrays.stream(codes.examples())
                        .mapToObj(i -> survey.name(keys, observedRows[i]))
                        .toList();
        domainOfUnit = new int[rows.length];
        for (int i = 0; i < observed.length; i++) {
            domainOfUnit[observed[i]] = codes.of()[i];
        }
        double[] companions = survey.names
                .target
                .companion()
                .map(name -> Ordering.take(survey.columns.numbers(name), rows))
                .orElse(new double[0]);
        domains =
                new Domains(observed, new Codes(domainOfUnit, codes.count()), survey.values(target, rows), companions);
        checkNames();
    }

    /** Where a domain's rows are. The whole survey follows the domains. */
    Rows.Place place(int domain) {
        return domain < domainNames.size()
                ? new Rows.Place("domain", domainNames.get(domain), period)
                : new Rows.Place("national", survey.settings.get(SurveyOptions.NATIONAL_NAME), period);
    }

    /** How a message names the period, with a space before it. */
    String where() {
        return where(period);
    }

    static String where(String period) {
        return period.isEmpty() ? "" : " in period " + Words.quote(period);
    }

    /** Random draws pick units by their number, so the numbers must follow from the rows' cells, not their order. */
    private int[] byContent(int[] unordered, String target) {
        List<double[]> keys = new ArrayList<>();
        keys.add(survey.values(target, unordered));
        keys.add(survey.factors(SharedOptions.WEIGHT, unordered));
        keys.add(survey.factors(SharedOptions.HOUSEHOLD_SIZE, unordered));
        keys.add(Arrays.stream(unordered)
                .mapToDouble(row -> survey.usable[row] ? 1 : 0)
                .toArray());
        keys.add(Arrays.stream(survey.classify(survey.names.keys(), unordered).of())
                .asDoubleStream()
                .toArray());
        survey.names
                .target
                .companion()
                .ifPresent(name -> keys.add(Ordering.take(survey.columns.numbers(name), unordered)));
        for (Column column : Calibration.columns(survey)) {
            keys.add(Arrays.stream(unordered)
                    .mapToDouble(row -> column instanceof TextColumn text ? text.codes()[row] : column.number(row))
                    .toArray());
        }
        return Ordering.take(unordered, Ordering.by(unordered.length, (first, second) -> {
            int order = 0;
            for (int k = 0; k < keys.size() && order == 0; k++) {
                order = Double.compare(keys.get(k)[first], keys.get(k)[second]);
            }
            return order;
        }));
    }

    private void checkNames() {
        Set<String> seen = new HashSet<>();
        for (String name : domainNames) {
            if (!seen.add(name)) {
                throw new InputException("Two combinations of the domain columns both read " + Words.quote(name)
                        + ". Remove the \" / \" from their cells.");
            }
        }
        String whole = survey.settings.get(SurveyOptions.NATIONAL_NAME);
        if (SurveyOptions.withWhole(survey.settings) && seen.contains(whole)) {
            throw new InputException("A domain is called " + Words.quote(whole) + ", like the whole survey. Choose"
                    + " another name under " + SurveyOptions.NATIONAL_NAME.label() + ".");
        }
    }
}
