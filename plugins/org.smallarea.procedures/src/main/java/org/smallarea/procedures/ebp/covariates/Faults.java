package org.smallarea.procedures.ebp.covariates;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;

/** What is wrong with covariates. A fault of one that the model must have is a refusal; a candidate is only set aside. */
final class Faults {
    private final boolean refuses;
    private final Map<String, String> found = new HashMap<>();

    private Faults(boolean refuses) {
        this.refuses = refuses;
    }

    static Faults refusing() {
        return new Faults(true);
    }

    static Faults collecting() {
        return new Faults(false);
    }

    boolean refuses() {
        return refuses;
    }

    /** Notes the first fault of a covariate, as sentences with the cause and the way out. */
    void add(String covariate, Supplier<String> fault) {
        if (refuses) {
            throw new InputException(fault.get());
        }
        found.computeIfAbsent(covariate, absent -> fault.get());
    }

    @Nullable
    String of(String covariate) {
        return found.get(covariate);
    }
}
