package org.smallarea.procedures;

/** A run was told to stop if a check fails, and one did. Its report says what to try, so it is kept. */
public final class ChecksFailedException extends InputException {
    private static final long serialVersionUID = 1L;

    private final transient ProcedureResult result;

    /** A stop with a message for the user, and what the run found. */
    public ChecksFailedException(String message, ProcedureResult result) {
        super(message);
        this.result = result;
    }

    /** The report and the tables of the run, without the estimates that must not be published. */
    public ProcedureResult result() {
        return result;
    }
}
