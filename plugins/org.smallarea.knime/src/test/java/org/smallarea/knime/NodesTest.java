package org.smallarea.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.parsers.DocumentBuilderFactory;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.smallarea.knime.dialog.Fields;
import org.smallarea.knime.dialog.Overrides;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.ebp.EbpNodeFactory;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.procedures.catalog.Procedures;
import org.smallarea.procedures.ebp.EbpProcedure;
import org.smallarea.procedures.estimates.QualityRule;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Holds each node's declarations against its procedure. It calls no KNIME code, so it cannot show that a node runs. */
class NodesTest {
    @Test
    void everyProcedureIsANode() throws Exception {
        List<String> commands = new ArrayList<>();
        for (Class<?> factory : factories()) {
            commands.add(info(factory).procedure().command());
        }
        assertThat(commands).containsExactlyInAnyOrderElementsOf(Procedures.commands());
    }

    /** A saved workflow names its nodes by their factories, and holds each setting under its field's name and type. */
    @Test
    void nodesAndTheirFieldsAreKeptForGood() throws Exception {
        Set<String> offered = new TreeSet<>();
        for (Class<?> factory : factories()) {
            offered.add(factory.getName());
            Fields.of(info(factory).dialog())
                    .forEach((key, field) -> offered.add(String.join(
                            " ",
                            factory.getSimpleName(),
                            key,
                            field.getGenericType().getTypeName().replaceAll("\\w+\\.", ""))));
        }
        Path file = Path.of(System.getProperty("smallarea.root", "../.."), "config/surface/nodes.txt");
        assertThat(offered).as("What %s lists is kept for good", file).containsAll(Files.readAllLines(file));
        if (Boolean.getBoolean("smallarea.regenerate")) {
            Files.write(file, offered);
        }
        assertThat(offered)
                .as("New lines of %s: see docs/architecture.md", file)
                .isSubsetOf(Files.readAllLines(file));
    }

    @Test
    void everyOptionHasAFieldAndEveryFieldAnOption() throws Exception {
        SoftAssertions softly = new SoftAssertions();
        for (Class<?> factory : factories()) {
            NodeInfo node = info(factory);
            List<Option<?>> options =
                    ProcedureParameters.options(node.procedure().defaults());
            softly.assertThat(Fields.of(node.dialog()).keySet())
                    .as(node.dialog().getSimpleName())
                    .containsExactlyInAnyOrderElementsOf(
                            options.stream().map(Option::key).toList());
        }
        softly.assertAll();
    }

    @Test
    void everyFieldIsShownInASectionAndColumnsAreChosenFromAList() throws Exception {
        for (Class<?> factory : factories()) {
            NodeInfo node = info(factory);
            Map<String, Field> fields = Fields.of(node.dialog());
            for (Option<?> option : node.procedure().defaults().options()) {
                Field field = fields.get(option.key());
                assertThat(field).as(option.key()).isNotNull();
                assertThat(field.getAnnotation(Widget.class))
                        .as("@Widget on " + field)
                        .isNotNull();
                assertThat(field.getAnnotation(Layout.class))
                        .as("@Layout on " + field)
                        .isNotNull();
                if (option.type().placeholder().startsWith("COLUMN") || field.getType() == String[].class) {
                    assertThat(field.getAnnotation(ChoicesProvider.class))
                            .as("@ChoicesProvider on " + field)
                            .isNotNull();
                }
            }
        }
    }

    @Test
    void aNewDialogHoldsTheDefaultsOfItsProcedure() throws Exception {
        for (Class<?> factory : factories()) {
            NodeInfo node = info(factory);
            assertThat(settings(node.procedure(), newDialog(node)))
                    .isEqualTo(node.procedure().defaults());
        }
    }

    /** KNIME takes what a saved workflow lacks from the constructor, so the better values must come after it. */
    @Test
    void onlyANewlyPlacedNodeStartsWithTheBetterValues() throws Exception {
        NodeInfo node = info(EbpNodeFactory.class);
        ProcedureParameters dialog = newDialog(node);
        assertThat(settings(node.procedure(), dialog).get(EstimateOptions.QUALITY_RULE))
                .isEqualTo(QualityRule.CV);
        Fields.of(node.dialog()).get("target").set(dialog, "recognised");
        Fields.startAsNewNode(dialog, new EbpProcedure().defaults());
        assertThat(settings(node.procedure(), dialog).get(EstimateOptions.QUALITY_RULE))
                .isEqualTo(QualityRule.RATES);
        assertThat(Fields.of(node.dialog()).get("target").get(dialog)).isEqualTo("recognised");
    }

    @Test
    void everyNodeHasAnIconAndKeywordsAndOpensWithoutLaterSettings() throws Exception {
        for (Class<?> factory : factories()) {
            NodeInfo node = info(factory);
            assertThat(factory.getResource("icon.png")).as("icon of " + factory).isNotNull();
            assertThat(node.keywords()).as("keywords of " + factory).isNotEmpty();
            assertThat(node.dialog()).hasAnnotation(LoadDefaultsForAbsentFields.class);
        }
    }

    @Test
    void aFieldIsNeverHiddenWhileItsOptionApplies() throws Exception {
        Random random = new Random(1);
        for (Class<?> factory : factories()) {
            NodeInfo node = info(factory);
            Map<String, Field> fields = Fields.of(node.dialog());
            for (int trial = 0; trial < 100; trial++) {
                ProcedureParameters dialog = newDialog(node);
                for (Field field : fields.values()) {
                    chooseAtRandom(dialog, field, random);
                }
                Settings<?> settings = settings(node.procedure(), dialog);
                for (Option<?> option : settings.options()) {
                    Effect effect = fields.get(option.key()).getAnnotation(Effect.class);
                    if (effect != null && option.appliesTo(settings)) {
                        assertThat(new Conditions(dialog, true).shows(effect)
                                        || new Conditions(dialog, false).shows(effect))
                                .as(() -> option.key() + " is shown under " + settings)
                                .isTrue();
                    }
                }
            }
        }
    }

    @Test
    void aFlowVariableSetsAnUntickedNumberEvenToZero() throws Exception {
        assertThat(ebp("lambda", 0, "lambda")).containsExactly("0");
        assertThat(ebp("lambda", 0.5, "lambda")).containsExactly("0.5");
        assertThat(ebp("lambda", 0)).as("as saved without a variable").isEmpty();
        assertThat(ebp("lambda", 0.5)).as("as set by a batch run's -option").containsExactly("0.5");
        assertThat(ebp("lambda", 0.5, "lambda", "lambda_is_present"))
                .as("switched off by a variable")
                .isEmpty();
        assertThatThrownBy(() -> ebp("capFactor", 0, "capFactor")).hasMessageContaining("--cap-factor");
    }

    /** The words of an option of a new EBP node, whose number has this value and no tick. */
    private static List<String> ebp(String key, double value, String... controlled) throws Exception {
        NodeInfo node = info(EbpNodeFactory.class);
        Settings<?> settings =
                settings(node.procedure(), newDialog(node), new Overrides(Set.of(controlled), Map.of(key, value)));
        return settings.options().stream()
                .filter(option -> option.key().equals(key))
                .flatMap(option -> settings.words(option).stream())
                .toList();
    }

    @Test
    void aHiddenFieldIsWarnedAboutOnlyIfAFlowVariableSetsIt() throws Exception {
        NodeInfo node = info(EbpNodeFactory.class);
        ProcedureParameters dialog = newDialog(node);
        Map<String, Field> fields = Fields.of(node.dialog());
        fields.get("target").set(dialog, "income");
        fields.get("domain").set(dialog, "district");
        fields.get("covariates").set(dialog, new String[] {"age"});
        fields.get("lambdaMax").set(dialog, Optional.of(1.5));
        Field transformation = fields.get("transformation");
        for (Object choice : transformation.getType().getEnumConstants()) {
            if (((Enum<?>) choice).name().equals("LOG")) {
                transformation.set(dialog, choice);
            }
        }

        assertThat(settings(node.procedure(), dialog).check()).isEmpty();
        assertThat(settings(node.procedure(), dialog, new Overrides(Set.of("lambdaMax"), Map.of()))
                        .check())
                .singleElement()
                .asString()
                .contains("has no effect here");
    }

    private static void chooseAtRandom(Object dialog, Field field, Random random) throws IllegalAccessException {
        Object[] choices = field.getType().getEnumConstants();
        if (choices != null) {
            field.set(dialog, choices[random.nextInt(choices.length)]);
        } else if (field.getType() == boolean.class) {
            field.set(dialog, random.nextBoolean());
        } else if (field.getType() == String.class
                && field.isAnnotationPresent(ChoicesProvider.class)
                && random.nextBoolean()) {
            field.set(dialog, "column");
        }
    }

    private static ProcedureParameters newDialog(NodeInfo node) throws ReflectiveOperationException {
        Constructor<? extends ProcedureParameters> constructor = node.dialog().getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static <S extends Settings<S>> Settings<S> settings(Procedure<S> procedure, ProcedureParameters dialog) {
        return settings(procedure, dialog, Overrides.NONE);
    }

    private static <S extends Settings<S>> Settings<S> settings(
            Procedure<S> procedure, ProcedureParameters dialog, Overrides overrides) {
        return Fields.read(dialog, procedure.defaults(), overrides);
    }

    private static NodeInfo info(Class<?> factory) throws ReflectiveOperationException {
        Field info = factory.getDeclaredField("INFO");
        info.setAccessible(true);
        return (NodeInfo) info.get(null);
    }

    private static List<Class<?>> factories() throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(NodesTest.class.getResource("/plugin.xml").toString())
                .getElementsByTagName("node");
        List<Class<?>> factories = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            factories.add(Class.forName(((Element) nodes.item(i)).getAttribute("factory-class")));
        }
        return factories;
    }
}
