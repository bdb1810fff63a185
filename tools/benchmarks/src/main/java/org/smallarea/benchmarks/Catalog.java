package org.smallarea.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.smallarea.benchmarks.area.AreaStudies;
import org.smallarea.benchmarks.area.AreaTimings;
import org.smallarea.benchmarks.area.CityStudy;
import org.smallarea.benchmarks.area.ComparisonStudy;
import org.smallarea.benchmarks.area.SpaceTimeStudies;
import org.smallarea.benchmarks.area.SpaceTimeTimings;
import org.smallarea.benchmarks.rates.RatesStudy;
import org.smallarea.benchmarks.rates.RatesTimings;
import org.smallarea.benchmarks.unit.EbpStudy;
import org.smallarea.benchmarks.unit.EbpTimings;
import org.smallarea.benchmarks.unit.OfficeTimings;
import org.smallarea.benchmarks.unit.SelectionStudy;

/** Every timing and study. Each subject has a class of its own, and one line here. */
final class Catalog {
    private Catalog() {}

    static List<Timing> timings() {
        List<Timing> all = new ArrayList<>();
        all.addAll(FileTimings.all());
        all.addAll(SurveyTimings.all());
        all.addAll(AreaTimings.all());
        all.addAll(TransformStudies.timings());
        all.addAll(EbpTimings.all());
        all.addAll(OfficeTimings.all());
        all.addAll(RatesTimings.all());
        all.addAll(SpaceTimeTimings.all());
        return all;
    }

    static List<Study> studies() {
        List<Study> all = new ArrayList<>();
        all.addAll(DirectVarianceStudy.all());
        all.addAll(Gb2Study.all());
        all.addAll(AreaStudies.all());
        all.addAll(CityStudy.all());
        all.addAll(EbpStudy.all());
        all.addAll(RatesStudy.all());
        all.addAll(SelectionStudy.all());
        all.addAll(SpaceTimeStudies.all());
        all.addAll(DiagnosticsStudy.all());
        all.addAll(ComparisonStudy.all());
        all.addAll(TransformStudies.all());
        return all;
    }
}
