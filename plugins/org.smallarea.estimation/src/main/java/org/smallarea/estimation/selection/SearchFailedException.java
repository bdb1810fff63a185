package org.smallarea.estimation.selection;

/** The elastic net did not converge, as with candidates that are all but equal. */
public final class SearchFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SearchFailedException() {
        super("the elastic net did not converge");
    }
}
