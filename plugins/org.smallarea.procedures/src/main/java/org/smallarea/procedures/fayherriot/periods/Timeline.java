package org.smallarea.procedures.fayherriot.periods;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.areas.AreaColumns;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.text.Words;

/**
 * The periods in the order of time.
 *
 * @param steps each period's distance from the first, in steps of the autoregression
 */
public record Timeline(List<String> periods, int[] steps) {
    /** Beyond this, a correlation for one step can no longer describe periods that lie so many steps apart. */
    private static final long MOST_STEPS = 10_000;

    /**
     * Places periods in time. One step is the greatest common divisor of their distances, so that a year without a
     * survey counts.
     *
     * @param labels the distinct periods, in key order
     * @param order the user's order, or none
     */
    static Timeline of(List<String> labels, List<String> order, Consumer<String> warnings) {
        if (!order.isEmpty()) {
            return evenly(inOrder(labels, order, warnings));
        }
        long[] times = PeriodNames.times(labels).orElse(null);
        if (times == null) {
            warnings.accept("The periods are no years, dates or numbered labels, so they are taken as evenly spaced in"
                    + " the order " + Words.quoteAll(labels) + ". If that is wrong, list them under "
                    + EffectOptions.PERIOD_ORDER.label() + ".");
            return evenly(labels);
        }
        List<Integer> sorted = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(period -> times[period]))
                .toList();
        List<String> periods = sorted.stream().map(labels::get).toList();
        long[] since = sorted.stream()
                .mapToLong(period -> times[period] - times[sorted.get(0)])
                .toArray();
        long step = Math.max(
                1,
                Arrays.stream(since)
                        .mapToObj(BigInteger::valueOf)
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .longValue());
        checkGaps(periods, since, step, warnings);
        return new Timeline(
                periods,
                Arrays.stream(since).mapToInt(time -> (int) (time / step)).toArray());
    }

    /** The place of the period that a setting names. */
    int place(String period, Option<?> option, Consumer<String> warnings) {
        return places(List.of(period), periods, option, warnings)[0];
    }

    private static void checkGaps(List<String> periods, long[] since, long step, Consumer<String> warnings) {
        String wayOut = " To space the periods evenly, list them under " + EffectOptions.PERIOD_ORDER.label() + ".";
        List<String> gaps = new ArrayList<>();
        for (int t = 1; t < since.length; t++) {
            long gap = (since[t] - since[t - 1]) / step;
            String pair = Words.quote(periods.get(t - 1)) + " and " + Words.quote(periods.get(t));
            if (gap == 0) {
                throw new InputException("The periods " + pair + " stand for the same time. Spell them alike.");
            }
            if (gap < 0 || since[t] / step > MOST_STEPS) {
                throw new InputException("The periods " + pair + " lie too far apart for the others." + wayOut);
            }
            if (gap > 1) {
                gaps.add(gap + " steps between " + pair);
            }
        }
        if (!gaps.isEmpty()) {
            warnings.accept("The periods are unevenly spaced: the model counts " + Words.list(gaps) + "." + wayOut);
        }
    }

    private static List<String> inOrder(List<String> labels, List<String> order, Consumer<String> warnings) {
        List<String> ordered = Arrays.stream(places(order, labels, EffectOptions.PERIOD_ORDER, warnings))
                .mapToObj(labels::get)
                .toList();
        List<String> absent =
                labels.stream().filter(label -> !ordered.contains(label)).toList();
        if (!absent.isEmpty()) {
            throw new InputException("The setting " + EffectOptions.PERIOD_ORDER.label() + " lacks "
                    + Words.quoteAll(absent) + ". List every period.");
        }
        return ordered;
    }

    private static int[] places(List<String> named, List<String> periods, Option<?> option, Consumer<String> warnings) {
        int[] places = KeyMatch.match(
                new KeyMatch.Keys("the setting " + option.label(), named, false),
                new KeyMatch.Keys(AreaColumns.AREAS.phrase(), periods, false),
                warnings);
        for (int i = 0; i < places.length; i++) {
            if (places[i] == KeyMatch.NONE) {
                throw new InputException("The setting " + option.label() + " names " + Words.quote(named.get(i))
                        + ", but the periods are " + Words.quoteAll(periods) + ". Choose among them.");
            }
        }
        return places;
    }

    /** Periods in the given order, one step apart. */
    static Timeline evenly(List<String> periods) {
        return new Timeline(periods, IntStream.range(0, periods.size()).toArray());
    }
}
