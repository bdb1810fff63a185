package org.smallarea.procedures.run;

import org.smallarea.estimation.parallel.Workers;

/** Paces the progress of a run, for code that has no other business with it. */
@FunctionalInterface
public interface Steps {
    /** Starts a step that takes the progress bar from {@code from} to {@code to}. */
    Workers start(String name, double from, double to);
}
