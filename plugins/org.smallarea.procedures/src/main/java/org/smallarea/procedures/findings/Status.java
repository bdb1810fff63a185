package org.smallarea.procedures.findings;

import org.smallarea.procedures.settings.Choice;

/** The outcome of a check, from the most harmless to the worst. */
public enum Status implements Choice {
    NOT_RUN,
    PASS,
    WARN,
    FAIL
}
