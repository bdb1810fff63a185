package org.smallarea.procedures.fayherriot;

import org.smallarea.procedures.settings.Choice;

/** What a choice of covariates minimises. All but the first three come from a bootstrap. */
public enum Criterion implements Choice {
    AIC,
    BIC,
    KIC,
    AICC,
    AICB1,
    AICB2,
    KICC,
    KICB1,
    KICB2
}
