package org.smallarea.procedures.fayherriot.periods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.KeyOrder;

class TimelineTest {
    private final List<String> warnings = new ArrayList<>();

    /** Each series skips its third period. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2019;2020;2022",
                "2010;2015;2025",
                "-2;-1;1",
                "2019.5;2020;2021",
                "2019-12-31;2020-01-31;2020-03-31",
                "2019-03-15;2020-04-02;2022-02-20",
                "2019-12-23;2019-12-30;2020-01-13",
                "2019-10-01T00:00;2020-01-01T00:00;2020-07-01T00:00",
                "20191231;20200331;20200930",
                "01.12.2019;01.01.2020;01.03.2020",
                "12/31/2019;1/31/2020;3/31/2020",
                "1/3/2019;1/3/2020;1/3/2022",
                "2019-12;2020-01;2020-03",
                "201912;202001;202003",
                "2019M12;2020M1;2020M3",
                "2020-01;2020-02;2020-04",
                "12/2019;01/2020;03/2020",
                "Dec 2019;January 2020;Mar 2020",
                "2019Q4;2020-Q1;2020 Q3",
                "Q4 2019;Q1 2020;Q3 2020",
                "20194;20201;20203",
                "2019H2;2020H1;2021H1",
                "2018/19;2019/20;2021/22",
                "2008/09;2009/10;2011/12",
                "2015-2019;2016-2020;2018-2022",
                "wave 9;wave 10;wave 12"
            })
    void periodsArePlacedInTime(String series) {
        Timeline timeline = of(series);
        assertThat(timeline.periods()).containsExactly(series.split(";"));
        assertThat(timeline.steps()).containsExactly(0, 1, 3);
        assertThat(warnings).singleElement().asString().contains("unevenly spaced", "2 steps between");
    }

    @Test
    void evenPeriodsNeedNoWarning() {
        assertThat(of("2016;2018;2020").steps()).containsExactly(0, 1, 2);
        assertThat(warnings).isEmpty();
    }

    @Test
    void plainLabelsAreTakenInKeyOrderWithAWarningUnlessTheirOrderIsGiven() {
        assertThat(of("spring;summer;autumn", "spring", "summer", "autumn").periods())
                .containsExactly("spring", "summer", "autumn");
        assertThat(warnings).isEmpty();
        assertThat(of("spring;summer;autumn").periods()).containsExactly("autumn", "spring", "summer");
        assertThat(warnings).singleElement().asString().contains("\"autumn\", \"spring\"", "--period-order");
    }

    @Test
    void whatCannotBePlacedIsRefused() {
        assertRefused("1/1/2020;1/2/2020;1/3/2021", "day or the month first");
        assertRefused("7;007;8", "same time");
        assertRefused("2019;2020;20210", "too far apart");
        assertRefused("a;b;c", "lacks \"c\"", "a", "b");
        assertRefused("a;b", "names \"x\"", "a", "b", "x");
    }

    private void assertRefused(String series, String message, String... order) {
        assertThatThrownBy(() -> of(series, order))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Timeline of(String series, String... order) {
        return Timeline.of(
                Stream.of(series.split(";")).sorted(KeyOrder::compare).toList(), List.of(order), warnings::add);
    }
}
