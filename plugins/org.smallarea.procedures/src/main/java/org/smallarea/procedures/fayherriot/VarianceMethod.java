package org.smallarea.procedures.fayherriot;

import org.smallarea.procedures.settings.Choice;

/** How the model is fitted. The four adjusted likelihoods never give an area variance of 0. */
public enum VarianceMethod implements Choice {
    /** Restricted maximum likelihood. */
    REML,
    /** Maximum likelihood. */
    ML,
    /** Fay and Herriot's moment estimator, which does not assume normality. */
    MOMENTS,
    /** Li and Lahiri's adjusted profile likelihood. */
    AMPL,
    /** Li and Lahiri's adjusted restricted likelihood. */
    AMRL,
    /** Yoshimori and Lahiri's adjusted profile likelihood. */
    AMPL_YL,
    /** Yoshimori and Lahiri's adjusted restricted likelihood. */
    AMRL_YL,
    /** Ybarra and Lohr's fit, for covariates that are measured with error. */
    YBARRA_LOHR,
    /** A fit that outlying areas cannot sway. */
    ROBUST,
    /** The robust fit, with each estimate kept near its direct estimate. */
    ROBUST_BIAS_CORRECTED
}
