package org.smallarea.procedures.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.Shares;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;
import org.smallarea.procedures.text.YesOrNo;

/** The values of a target as numbered categories, and the indicators that follow. Yes is 1, and no is 0. */
final class Categories {
    static final String RATE = "rate";
    static final String COUNT = "count";
    static final String RATIO = "ratio";

    /** A target with more values is an amount, or needs merging. */
    private static final int MOST = 20;

    private static final List<String> NO_AND_YES = List.of("no", "yes");

    /** The categories' names. */
    final List<String> names;

    /** Whether the target is one yes or no. */
    final boolean yesOrNo;

    /** What the user should know of how the values were understood. */
    final List<String> notices = new ArrayList<>();

    private final String target;
    private final Settings<?> settings;
    private final List<String> levels;
    private final int[] categoryOfLevel;

    /** The categories of a target with these distinct values, in key order. */
    Categories(List<String> levels, Settings<?> settings) {
        this.levels = levels;
        this.settings = settings;
        target = "The target " + Words.quote(settings.get(SharedOptions.TARGET));
        List<String> chosen = settings.get(RatesOptions.YES);
        categoryOfLevel = new int[levels.size()];
        yesOrNo = !chosen.isEmpty() || levels.stream().allMatch(YesOrNo::isEither);
        if (yesOrNo) {
            names = NO_AND_YES;
            Set<String> yes = keys(RatesOptions.YES);
            Arrays.setAll(
                    categoryOfLevel,
                    l -> (chosen.isEmpty() ? YesOrNo.isYes(levels.get(l)) : yes.contains(key(levels.get(l)))) ? 1 : 0);
            checkYesOrNo();
        } else {
            Map<String, Integer> numbers = new HashMap<>();
            List<String> firsts = new ArrayList<>();
            for (int l = 0; l < levels.size(); l++) {
                if (numbers.putIfAbsent(key(levels.get(l)), numbers.size()) == null) {
                    firsts.add(levels.get(l).strip());
                }
                categoryOfLevel[l] = numbers.getOrDefault(key(levels.get(l)), 0);
            }
            names = List.copyOf(firsts);
            checkSeveral();
        }
    }

    /** The category of each row. */
    double[] of(TextColumn column) {
        return Arrays.stream(column.codes())
                .mapToDouble(code -> categoryOfLevel[code])
                .toArray();
    }

    /** The values as the survey spells them that make up a category. */
    List<String> spellings(int category) {
        return IntStream.range(0, levels.size())
                .filter(l -> categoryOfLevel[l] == category)
                .mapToObj(levels::get)
                .toList();
    }

    /** An indicator with its name and meaning. */
    record Measure(String name, Kind kind, Shares.Figure figure) {}

    /** The indicators, in the order of the results. */
    List<Measure> measures() {
        List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
        List<Integer> shown = yesOrNo ? List.of(1) : all;
        List<Measure> measures = new ArrayList<>();
        for (int category : shown) {
            Shares.Figure share = new Shares.Figure(List.of(category), all);
            measures.add(
                    yesOrNo
                            ? new Measure(RATE, Kind.SHARE, share)
                            : new Measure("share_" + names.get(category), Kind.CATEGORY_SHARE, share));
        }
        for (int category : settings.get(RatesOptions.ADD_COUNTS) ? shown : List.<Integer>of()) {
            measures.add(new Measure(
                    yesOrNo ? COUNT : COUNT + "_" + names.get(category),
                    Kind.TOTAL,
                    new Shares.Figure(List.of(category), List.of())));
        }
        if (!settings.get(RatesOptions.RATIO_OF).isEmpty()) {
            measures.add(new Measure(RATIO, Kind.SUBGROUP_SHARE, ratio()));
        }
        return measures;
    }

    private Shares.Figure ratio() {
        List<Integer> of = categories(RatesOptions.RATIO_OF);
        List<Integer> among = categories(RatesOptions.RATIO_AMONG);
        if (!among.containsAll(of) || among.size() == of.size()) {
            throw new InputException("The setting " + RatesOptions.RATIO_AMONG.label() + " must have all the values of "
                    + RatesOptions.RATIO_OF.label() + " and at least one more, as in unemployed among"
                    + " employed,unemployed.");
        }
        return new Shares.Figure(of, among);
    }

    private List<Integer> categories(Option<List<String>> option) {
        Set<String> keys = keys(option);
        return IntStream.range(0, levels.size())
                .filter(l -> keys.contains(key(levels.get(l))))
                .mapToObj(l -> categoryOfLevel[l])
                .distinct()
                .toList();
    }

    /** Refuses a value that the survey lacks. */
    private Set<String> keys(Option<List<String>> option) {
        Set<String> known = levels.stream().map(Categories::key).collect(Collectors.toSet());
        Set<String> keys = new HashSet<>();
        for (String value : settings.get(option)) {
            if (!known.contains(key(value))) {
                throw new InputException(target + " never has the value " + Words.quote(value) + ", which stands under "
                        + option.label() + ". Choose among " + Words.quoteAll(levels) + ".");
            }
            keys.add(key(value));
        }
        return keys;
    }

    private void checkYesOrNo() {
        if (spellings(0).isEmpty() || spellings(1).isEmpty()) {
            throw new InputException(target + " is " + (spellings(0).isEmpty() ? "yes" : "no") + " in every row ("
                    + Words.quoteAll(levels) + "), so no model can tell where the rate is higher. Check the column;"
                    + " an empty cell counts as unknown, not as no.");
        }
        List<String> no = spellings(0);
        if (!settings.get(RatesOptions.YES).isEmpty()
                && no.stream().map(Categories::key).distinct().count() > 1) {
            notices.add("Counted as no: " + Words.quoteAll(no) + ". If one of these stands for an unknown answer, empty"
                    + " its cells.");
        }
    }

    private void checkSeveral() {
        if (names.size() == 1) {
            throw new InputException(target + " is " + Words.quoteAll(names) + " in every row, so there are no shares"
                    + " to estimate. Check the column; an empty cell counts as unknown.");
        }
        if (names.size() > MOST) {
            throw new InputException(target + " has " + Numbers.count(names.size()) + " values; the limit is " + MOST
                    + ". For an amount such as income, use Empirical Best Prediction (ebp). Otherwise merge values, or"
                    + " name those of interest under " + RatesOptions.YES.label() + ".");
        }
        if (names.size() < levels.size()) {
            notices.add(target + " spells some values in more than one way. Each was taken as one value: "
                    + Words.quoteAll(IntStream.range(0, names.size())
                            .filter(category -> spellings(category).size() > 1)
                            .mapToObj(names::get)
                            .toList())
                    + ".");
        }
        List<String> others =
                names.stream().filter(name -> !YesOrNo.isEither(name)).toList();
        // The codes 0, 1, 2 and so on are not a no, a yes and others.
        boolean numbers = names.stream().anyMatch(name -> Numbers.parse(name) == 2);
        if (names.size() == 2) {
            notices.add(
                    target + " has the values " + Words.quoteAll(names) + ", and it is not plain which is the yes, so"
                            + " each gets a share. For one rate, name it under " + RatesOptions.YES.label() + ".");
        } else if (names.size() - others.size() >= 2 && !numbers) {
            notices.add(target + " has " + Words.quoteAll(others) + " beside yes and no, so each value gets a share. If"
                    + " that stands for an unknown answer, empty those cells, or list a number under "
                    + MissingCodes.OPTION.label() + ".");
        }
    }

    /** What makes two spellings one value: case and outer spaces do not count, and 1.0 is 1. */
    private static String key(String value) {
        double number = Numbers.parse(value.strip());
        return Double.isFinite(number) ? Numbers.exact(number) : Words.fold(value);
    }
}
