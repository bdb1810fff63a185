package org.smallarea.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.run.Run;

/** Each step of Fay-Herriot returns a value, and knows nothing of the steps after it. */
class FayHerriotArchitectureTest {
    private static final String ROOT = "org.smallarea.procedures.fayherriot";

    @Test
    void onlyPublishingAndTheOrderOfStepsTouchTheRun() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + "..")
                .and()
                .resideOutsideOfPackage(ROOT + ".publish")
                .and()
                .doNotHaveSimpleName("FayHerriotRun")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Run.class)
                .check(ArchitectureTest.PRODUCT);
    }

    @Test
    void noStepKnowsALaterOne() {
        List<String> steps = List.of("options", "areas", "neighbours", "periods", "model", "checks", "publish");
        for (int step = 0; step < steps.size() - 1; step++) {
            noClasses()
                    .that()
                    .resideInAPackage(ROOT + "." + steps.get(step))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(steps.stream()
                            .skip(step + 1)
                            .map(later -> ROOT + "." + later)
                            .toArray(String[]::new))
                    .check(ArchitectureTest.PRODUCT);
        }
    }
}
