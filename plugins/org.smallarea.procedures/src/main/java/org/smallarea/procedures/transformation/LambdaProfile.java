package org.smallarea.procedures.transformation;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.search.Criterion;
import org.smallarea.estimation.transformation.search.ParameterSearch;
import org.smallarea.estimation.univariate.Scan;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.report.Chart;
import org.smallarea.procedures.report.Charts;
import org.smallarea.procedures.report.Report;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.text.Numbers;

/** How closely the data fix λ: its likelihood-ratio interval, and the plots of the likelihood and the criterion. */
final class LambdaProfile {
    private static final int PANELS = 40;

    private final Candidate candidate;
    private final ParameterSearch search;
    private final ParameterSearch.Interval interval;

    LambdaProfile(ParameterSearch search, Candidate candidate) {
        this.candidate = candidate;
        this.search = search;
        boolean atPeak = candidate.request().searches() && criterion() == Criterion.LIKELIHOOD;
        interval = search.interval(
                atPeak ? new Scan.Point(lambda(), candidate.objective()) : search.minimum(Criterion.LIKELIHOOD));
    }

    void publish(Run run) {
        run.statistic("lambda_lower", interval.lower());
        run.statistic("lambda_upper", interval.upper());
    }

    /** The interval in words; an end that the range does not hold is the range's, marked as such. */
    String limits() {
        if (!hasLikelihood()) {
            return "–";
        }
        Family.Range range = candidate.request().range();
        return (Double.isNaN(interval.lower())
                        ? "≤ " + Numbers.readable(range.from())
                        : Numbers.readable(interval.lower()))
                + " to "
                + (Double.isNaN(interval.upper())
                        ? "≥ " + Numbers.readable(range.to())
                        : Numbers.readable(interval.upper()));
    }

    void addTo(Report report) {
        Request request = candidate.request();
        Section section = report.section("The parameter λ");
        section.paragraph(
                request.searches()
                        ? "λ was estimated by " + request.method().phrase + ", as the best value from "
                                + Numbers.readable(request.range().from()) + " to "
                                + Numbers.readable(request.range().to()) + "."
                        : "λ was fixed, not estimated.");
        if (hasLikelihood()) {
            section.paragraph("The likelihood is highest at "
                            + Numbers.readable(interval.peak().at()) + ", and its 95% interval runs from " + limits()
                            + ". " + roundValue())
                    .chart(likelihoodChart());
        } else {
            section.paragraph("There is no likelihood, and so no interval: the transformation's slope is zero or"
                    + " infinite at some value.");
        }
        if (request.searches() || hasLikelihood()) {
            section.chart(wholeRangeChart(request.searches() ? criterion() : Criterion.LIKELIHOOD));
        }
    }

    /** The guideline advises a power that is easy to read where the data allow it. */
    private String roundValue() {
        if (!contains(lambda())) {
            return "The λ in use lies outside it.";
        }
        if (candidate.kind() != TransformationKind.BOX_COX && candidate.kind() != TransformationKind.TUKEY) {
            return "";
        }
        return Stream.of(
                        Map.entry(1.0, "no transformation"),
                        Map.entry(0.0, "the logarithm"),
                        Map.entry(0.5, "the square root"),
                        Map.entry(-1.0, "the reciprocal"))
                .filter(rung -> contains(rung.getKey()))
                .map(rung -> "It holds " + Numbers.exact(rung.getKey()) + ", so " + rung.getValue()
                        + " fits about as well and is easier to explain.")
                .findFirst()
                .orElse("It rules out the logarithm (0), the square root (0.5) and no transformation (1).");
    }

    private boolean contains(double lambda) {
        return search.objective(Criterion.LIKELIHOOD, lambda)
                <= interval.peak().value() + ParameterSearch.LIKELIHOOD_MARGIN;
    }

    private Chart likelihoodChart() {
        Family.Range range = candidate.request().range();
        double lower = Double.isNaN(interval.lower()) ? range.from() : interval.lower();
        double upper = Double.isNaN(interval.upper()) ? range.to() : interval.upper();
        double margin = (upper - lower) / 2;
        Scan near = Scan.even(
                lambda -> interval.peak().value() - search.objective(Criterion.LIKELIHOOD, lambda),
                Math.max(range.from(), lower - margin),
                Math.min(range.to(), upper + margin),
                PANELS);
        return Charts.profile(
                        "Likelihood near its peak",
                        "λ",
                        "Log-likelihood less its maximum",
                        near.points(),
                        near.values(),
                        lambda())
                .horizontal(-ParameterSearch.LIKELIHOOD_MARGIN, "95%")
                .caption("The interval is where the curve lies above the line.");
    }

    private Chart wholeRangeChart(Criterion criterion) {
        Scan scan = search.scan(criterion);
        boolean likelihood = criterion == Criterion.LIKELIHOOD;
        double[] heights = Arrays.stream(scan.values())
                .map(value -> likelihood ? interval.peak().value() - value : value)
                .toArray();
        return Charts.profile(
                        (likelihood ? "Likelihood" : "Criterion") + " over the whole range",
                        "λ",
                        likelihood ? "Log-likelihood less its maximum" : "Distance from normal",
                        scan.points(),
                        heights,
                        lambda())
                .caption(likelihood ? "Higher is better." : "Lower is better.");
    }

    private boolean hasLikelihood() {
        return !Double.isNaN(interval.peak().at());
    }

    private Criterion criterion() {
        return candidate.request().method().criterion();
    }

    private double lambda() {
        return candidate.parameters().lambda();
    }
}
