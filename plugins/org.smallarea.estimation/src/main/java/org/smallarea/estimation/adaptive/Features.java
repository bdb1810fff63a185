package org.smallarea.estimation.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.linear.Vectors;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.regression.Moments;
import org.smallarea.estimation.sample.Survey;

/** All features of the survey's rows and of the census's parts: those of the unit, and then those of its domain. */
final class Features {
    /** Sums of whole multiples of its inverse are exact, so they do not depend on the order of the rows. */
    private static final double GRAIN = 0x1p20;

    final UnitFeatures ofUnits;
    final List<Feature> all;

    /** As {@code [feature][row]}. */
    final double[][] columns;

    /** For each area of the survey, the logarithm of its size less the mean of those. */
    final double[] logSizes;

    /** The mean of each feature in each group of the census. */
    private final Map<Integer, double[]> ofGroups = new HashMap<>();

    /** By the area's name: the sum of each unit feature. That of the intercept is the number of units. */
    private final Map<String, double[]> ofAreas = new HashMap<>();

    private final double meanLogSize;
    private final double[] least;
    private final double[] most;

    Features(Survey survey, Census census, List<Part> parts, Workers workers) {
        ofUnits = new UnitFeatures(survey);
        int own = ofUnits.all.size();
        all = new ArrayList<>(ofUnits.all);
        all.add(new Feature(Feature.Kind.DOMAIN_SIZE, -1));
        all.add(new Feature(Feature.Kind.DOMAIN_INDEX, -1));
        for (int k = 0; ofUnits.strong.length > 1 && k < ofUnits.strong.length; k++) {
            all.add(new Feature(Feature.Kind.DOMAIN_MEAN, ofUnits.strong[k]));
        }
        double[][] sums = new double[parts.size()][];
        workers.forEach(sums.length, p -> sums[p] = sums(census, parts.get(p).group(), workers.monitor()));
        for (int p = 0; p < sums.length; p++) {
            Vectors.addScaled(ofAreas.computeIfAbsent(parts.get(p).areaName(), name -> new double[own]), 1, sums[p]);
        }
        columns = new double[all.size()][survey.values().length];
        double[][] areas = fillUnits(survey);
        meanLogSize = Stream.of(areas).mapToDouble(area -> area[0]).average().orElseThrow();
        logSizes = Stream.of(areas).mapToDouble(area -> area[0] - meanLogSize).toArray();
        least = new double[all.size() - own];
        most = new double[least.length];
        for (int k = 0; k < least.length; k++) {
            int feature = k;
            Arrays.setAll(columns[own + k], row -> areas[survey.grouping().areaOf(row)][feature]);
            DoubleSummaryStatistics seen = Arrays.stream(columns[own + k]).summaryStatistics();
            // An unsampled domain may well be the smallest or the richest, but not by more than half the range.
            least[k] = seen.getMin() - (seen.getMax() - seen.getMin()) / 2;
            most[k] = seen.getMax() + (seen.getMax() - seen.getMin()) / 2;
        }
        for (int p = 0; p < sums.length; p++) {
            double[] area =
                    ofArea(Objects.requireNonNull(ofAreas.get(parts.get(p).areaName())));
            double[] part = sums[p];
            double[] means = new double[all.size()];
            Arrays.setAll(
                    means,
                    k -> k < own
                            ? part[k] / part[0]
                            : Math.max(least[k - own], Math.min(most[k - own], area[k - own])));
            ofGroups.put(parts.get(p).group(), means);
        }
    }

    /** The mean of each feature in a part. */
    double[] of(Part part) {
        return Objects.requireNonNull(ofGroups.get(part.group()));
    }

    /** The number of units in a part's domain. */
    double domainUnits(Part part) {
        return Objects.requireNonNull(ofAreas.get(part.areaName()))[0] / GRAIN;
    }

    /** As {@link #logSizes}, for a part's domain. */
    double logSize(Part part) {
        return of(part)[ofUnits.all.size()] - meanLogSize;
    }

    /** Σ coefficient × feature for each row of the survey. */
    double[] predict(double[] coefficients) {
        double[] sums = new double[columns[0].length];
        for (int k = 0; k < columns.length; k++) {
            if (coefficients[k] != 0) {
                Vectors.addScaled(sums, coefficients[k], columns[k]);
            }
        }
        return sums;
    }

    private double[] sums(Census census, int group, Monitor monitor) {
        CensusStore.Rows rows = census.store().open(group, false);
        double[] counts = census.layout().hasCount()
                ? census.column(
                        rows, census.store().size(group), census.layout().count())
                : null;
        double[] sums = new double[ofUnits.all.size()];
        double[] features = new double[sums.length];
        census.forEachUnit(rows, ofUnits.terms, (terms, row) -> {
            if ((row & 0xffff) == 0xffff) {
                monitor.checkCancelled();
            }
            ofUnits.evaluate(terms, features);
            double count = counts == null ? 1 : counts[row];
            for (int k = 0; k < sums.length; k++) {
                sums[k] += count * Math.rint(GRAIN * features[k]);
            }
        });
        return sums;
    }

    /** Fills the columns of the units' own features, and gives those of each area. One that the census lacks has its sample's. */
    private double[][] fillUnits(Survey survey) {
        double[][] sampled = new double[survey.areaNames().size()][ofUnits.all.size()];
        double[] features = new double[ofUnits.all.size()];
        for (int row = 0; row < survey.values().length; row++) {
            ofUnits.evaluate(survey.matrix()[row], features);
            Vectors.addScaled(sampled[survey.grouping().areaOf(row)], 1, features);
            for (int k = 0; k < features.length; k++) {
                columns[k][row] = features[k];
            }
        }
        double typical = Moments.of(Ordering.sorted(ofAreas.values().stream()
                        .mapToDouble(sums -> ofArea(sums)[0])
                        .toArray()))
                .mean();
        double[][] areas = new double[sampled.length][];
        for (int area = 0; area < areas.length; area++) {
            double[] sums = ofAreas.get(survey.areaNames().get(area));
            areas[area] = ofArea(sums != null ? sums : sampled[area]);
            areas[area][0] = sums != null ? areas[area][0] : typical;
        }
        return areas;
    }

    private double[] ofArea(double[] sums) {
        return all.stream()
                .skip(sums.length)
                .mapToDouble(feature -> switch (feature.kind()) {
                    case DOMAIN_SIZE -> Math.log(sums[0] / GRAIN);
                    case DOMAIN_INDEX -> sums[ofUnits.terms] / sums[0];
                    default -> sums[feature.term()] / sums[0];
                })
                .toArray();
    }
}
