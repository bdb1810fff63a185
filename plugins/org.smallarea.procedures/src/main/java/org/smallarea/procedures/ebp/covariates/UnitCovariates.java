package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/**
 * The covariates of a model of units, whether listed or chosen, and the tables from which to read them.
 *
 * @param notices what the user should know of them
 * @param chosen those that a search chose, as {@link CovariateOptions#CHOSEN} takes them; null without a search
 * @param candidates what became of each; no rows without a search
 * @param modelCount how many models the search compared
 */
public record UnitCovariates(
        UnitTables tables, List<String> notices, @Nullable String chosen, Table candidates, int modelCount) {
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
            UnitTables tables = inputs.columns(inputs.terms.listed, Faults.refusing(), workers.monitor())
                    .tables();
            return new UnitCovariates(tables, notices, null, table.build(), 0);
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
        UnitTables tables = inputs.columns(
                        terms, Faults.refusing(), workers.monitor().part(1, 1))
                .tables();
        return new UnitCovariates(tables, notices, Terms.text(chosen), table.build(), search.modelCount);
    }
}
