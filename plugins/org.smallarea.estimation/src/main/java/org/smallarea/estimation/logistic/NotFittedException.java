package org.smallarea.estimation.logistic;

/** The search for a logistic model's parameters found no top. */
public final class NotFittedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotFittedException() {
        super("The logistic model has no maximum.");
    }
}
