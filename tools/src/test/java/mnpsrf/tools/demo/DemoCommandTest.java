package mnpsrf.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoCommandTest {
    private final Scenario scenario =
            Scenario.of(Question.of(Operation.SRI_FOR_SM, "61401000001"), "own-ported-out", "relayed to bravo");

    @ParameterizedTest
    @CsvSource({"own-ported-out, relayed to charlie", "own-not-ported, relayed to bravo"})
    void anotherClassOrOutcomeIsWrong(String numberClass, String step) {
        var text = new StringWriter();
        assertThat(DemoCommand.report(new PrintWriter(text), scenario, numberClass, List.of(step)))
                .isFalse();
        assertThat(text.toString())
                .containsSubsequence("WRONG", numberClass, step, "expected own-ported-out", "relayed to bravo");
    }
}
