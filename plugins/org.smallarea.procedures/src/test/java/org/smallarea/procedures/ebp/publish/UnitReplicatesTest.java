package org.smallarea.procedures.ebp.publish;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.read.Resources;

/** What will not fit is refused by its name, before any work. */
class UnitReplicatesTest {
    private static final long GIGABYTE = 1 << 30;

    @Test
    void replicatesTableIsRefusedWhereItWouldNotFit() {
        assertThatCode(() -> UnitReplicates.checkSize(12_000_000, GIGABYTE)).doesNotThrowAnyException();
        assertThatThrownBy(() -> UnitReplicates.checkSize(40_000_000, GIGABYTE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "replicates table", "40,000,000 rows", "1,024 MB", "-Xmx", "--save-replicates");
        assertThatThrownBy(() -> UnitReplicates.checkSize(60_000_000, 64 * GIGABYTE))
                .hasMessageContaining("the limit is 50,000,000");
    }

    @Test
    void modelMatrixIsRefusedWhereItWouldNotFit() {
        Resources resources = new Resources(GIGABYTE / 2, Path.of("."));

        assertThatCode(() -> resources.requireRoomForModel(30_000, 480)).doesNotThrowAnyException();
        assertThatThrownBy(() -> resources.requireRoomForModel(300_000, 480))
                .hasMessageContainingAll("480 terms", "300,000 survey rows", "-Xmx");
    }
}
