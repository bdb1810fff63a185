package org.smallarea.cli;

import java.util.Map;
import java.util.Optional;
import org.smallarea.cli.read.InputFile;
import org.smallarea.cli.read.InputFiles;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;

/**
 * All that decides the results of a run.
 *
 * @param inputs the file at each connected port, by the port's name
 */
record Job<S extends Settings<S>>(Procedure<S> procedure, S settings, Map<String, InputFile> inputs) {
    /** This job with the covariates that its result chose, if it chose any. */
    Optional<Job<S>> keeping(ProcedureResult result) {
        return Optional.ofNullable(result.labels().get(CovariateOptions.CHOSEN_VARIABLE))
                .filter(chosen -> settings.options().contains(CovariateOptions.CHOSEN))
                .map(chosen -> settings.with(CovariateOptions.CHOSEN, chosen)
                        .with(CovariateOptions.SELECTION, UnitSelection.NONE))
                .map(kept -> new Job<>(procedure, kept, inputs));
    }

    /** Reads the files and runs the procedure. */
    ProcedureResult run(Progress progress) {
        boolean oneThread = settings.options().stream()
                .anyMatch(option -> option.key().equals(SharedOptions.THREADS.key())
                        && settings.get(option).equals(1));
        return InputFiles.read(inputs, !oneThread, sources -> procedure.run(sources, settings, progress));
    }
}
