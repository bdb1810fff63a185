package org.smallarea.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.run.Run;

/** Dependencies point the way the data flows: command line or nodes, procedures, estimation. */
class ArchitectureTest {
    private static final String ESTIMATION = "org.smallarea.estimation..";
    private static final String PROCEDURES = "org.smallarea.procedures..";
    private static final String COMMAND_LINE = "org.smallarea.cli..";

    private static final Pattern TEST_CLASSES = Pattern.compile(".*[/-]test(-classes)?/org/smallarea/.*");
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TEST_CLASSES))
            .importPackages("org.smallarea.estimation", "org.smallarea.procedures", "org.smallarea.cli");

    @Test
    void estimationUsesOnlyItsMathematicalLibraries() {
        classes()
                .that()
                .resideInAPackage(ESTIMATION)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        ESTIMATION,
                        "java..",
                        "org.jspecify..",
                        "org.ejml..",
                        "org.apache.commons.rng..",
                        "org.apache.commons.math3..",
                        "")
                .check(PRODUCT);
    }

    @Test
    void proceduresDoNotKnowTheirCallers() {
        noClasses()
                .that()
                .resideInAPackage(PROCEDURES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(COMMAND_LINE, "org.smallarea.knime..", "org.knime..", "picocli..")
                .check(PRODUCT);
    }

    /** The readers serve both the command line and KNIME. A large census spills to a temporary one. */
    @Test
    void onlyTheReadersAndTheCensusStoreOpenFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(ESTIMATION, PROCEDURES)
                .and()
                .resideOutsideOfPackages("org.smallarea.estimation.census", "org.smallarea.procedures.files")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file\\.Files|nio\\.channels\\..*|io\\.\\w*File\\w*)")
                .check(PRODUCT);
    }

    /** In KNIME they would not find them. */
    @Test
    void proceduresLeaveTheEstimationBundlesLibrariesAlone() {
        noClasses()
                .that()
                .resideInAPackage(PROCEDURES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ejml..", "org.apache.commons.rng..")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineDoesNoStatistics() {
        noClasses()
                .that()
                .resideInAPackage(COMMAND_LINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ESTIMATION, "org.apache.commons.math3..", "org.smallarea.knime..")
                .check(PRODUCT);
    }

    @Test
    void theEngineKnowsAFitOnlyAsAnInterface() {
        noClasses()
                .that()
                .resideInAPackage("org.smallarea.estimation.ebp")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..estimation.nestederror", "..estimation.classic", "..estimation.adaptive")
                .check(PRODUCT);
    }

    /** The class that calls the steps in order hands the run to the last of them. */
    @Test
    void onlyTheEbpsPublishingTouchesTheRun() {
        noClasses()
                .that()
                .resideInAPackage("org.smallarea.procedures.ebp..")
                .and()
                .resideOutsideOfPackage("..ebp.publish")
                .and()
                .haveNameNotMatching(".*\\.Ebp(Run|Procedure)")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Run.class)
                .check(PRODUCT);
    }
}
