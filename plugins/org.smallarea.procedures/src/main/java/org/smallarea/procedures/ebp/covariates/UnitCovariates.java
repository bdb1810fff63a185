package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The covariates of a model of units, whether listed or chosen, and the tables from which to read them.
 *
 * @param notices what the user should know of them
 * @param findings gives those on the columns behind formulas, once survey and census are read
 * @param chosen those that a search chose, as {@link CovariateOptions#CHOSEN} takes them; null without a search
 * @param candidates what became of each; no rows without a search
 * @param modelCount how many models the search compared
 */
public record UnitCovariates(
        UnitTables tables,
        List<String> notices,
        Supplier<List<Finding>> findings,
        @Nullable String chosen,
        Table candidates,
        int modelCount) {
    public static final Port PORT = Port.of(
                    "candidates",
                    "Candidates",
                    "When covariates are chosen, a row per candidate: whether it is in the model, and why.")
            .asOptional();

    public static final List<ColumnSpec> COLUMNS = List.of(
            ColumnSpec.text("covariate"),
            ColumnSpec.text("status"),
            ColumnSpec.number("gain"),
            ColumnSpec.text("reason"));

    /** What the covariates are chosen to predict. */
    @FunctionalInterface
    public interface Responses {
        /**
         * The target of each row on the scale of the model, given the survey with the covariates chosen so far. Of several,
         * as for the categories of a target, each gets its own search, and the model has what any of them chose.
         */
        List<double[]> of(SurveyData survey);
    }

    /**
     * Makes the listed covariates, or chooses among them. That takes one more pass over the census.
     *
     * @param coder as for {@link SurveyData#read}
     */
    public static UnitCovariates of(
            UnitInputs inputs, @Nullable Function<TextColumn, double[]> coder, Responses responses, Workers workers) {
        List<String> notices = new ArrayList<>(inputs.notices);
        TableBuilder table = new TableBuilder(COLUMNS);
        if (!CovariateOptions.selects(inputs.settings)) {
            TermColumns columns = inputs.columns(inputs.terms.listed, Faults.refusing(), workers.monitor());
            notices.addAll(ofBreakdown(inputs, inputs.terms.listed));
            return new UnitCovariates(columns.tables(), notices, columns::findings, null, table.build(), 0);
        }
        Screening screening = new Screening(inputs, coder, workers.monitor().part(0, 0.7));
        Search search = new Search(screening, inputs.settings, responses, workers.part(0.7, 1));
        Map<Verdict.Status, List<String>> byStatus = new EnumMap<>(Verdict.Status.class);
        for (String name : screening.names) {
            byStatus.computeIfAbsent(
                            Objects.requireNonNull(search.verdicts.get(name)).status(), status -> new ArrayList<>())
                    .add(name);
        }
        List<String> aside = new ArrayList<>();
        byStatus.forEach((status, names) -> {
            for (String name : names) {
                Verdict verdict = Objects.requireNonNull(search.verdicts.get(name));
                table.add(name, status.id(), verdict.gain(), verdict.reason().isEmpty() ? null : verdict.reason());
            }
            if (status.setsAside()) {
                aside.add("Set aside as " + status.phrase + ": " + Words.quoteAll(names) + ".");
            }
        });
        if (!aside.isEmpty()) {
            notices.add(String.join(" ", aside) + " The table of candidates has the details.");
        }
        List<String> chosen = byStatus.getOrDefault(Verdict.Status.CHOSEN, List.of());
        List<Terms.Term> terms = screening.usable.stream()
                .map(candidate -> candidate.covariate().term())
                .filter(term -> chosen.contains(term.name()))
                .toList();
        TermColumns columns =
                inputs.columns(terms, Faults.refusing(), workers.monitor().part(1, 1));
        notices.addAll(ofBreakdown(inputs, terms));
        return new UnitCovariates(
                columns.tables(), notices, columns::findings, Terms.text(chosen), table.build(), search.modelCount);
    }

    private static List<String> ofBreakdown(UnitInputs inputs, List<Terms.Term> terms) {
        List<String> used = inputs.terms.columns(terms);
        List<String> unused = inputs.settings.get(DomainOptions.BREAKDOWN).stream()
                .filter(name -> used.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        return unused.isEmpty()
                ? List.of()
                : List.of("The model does not have " + Words.quoteAll(unused)
                        + " as a covariate, so the groups of the breakdown"
                        + " differ only as far as their other covariates do, and the MSE does not hold any further difference. Add it to "
                        + SharedOptions.COVARIATES.label() + ".");
    }
}
