package mnpsrf.tools.demo;

import java.util.List;
import java.util.function.UnaryOperator;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Question;

/**
 * A message that one of our nodes sends to the relay, and what must come of it.
 *
 * @param numberClass empty where the called address is a node's, which has no class
 * @param expected the steps that must be seen, in the words of {@link ExampleNetwork#play}
 */
record Scenario(
        String title, Question question, UnaryOperator<Unitdata> change, String numberClass, List<String> expected) {

    static Scenario of(Question question, String numberClass, String... expected) {
        String title = question.operation().title() + " for " + question.msisdn();
        if (question.version() != question.operation().lastVersion()) {
            title += ", MAP " + question.version();
        }
        if (!question.called().digits().equals(question.msisdn())) {
            title += ", sent to " + question.called().digits();
        }
        return new Scenario(title, question, UnaryOperator.identity(), numberClass, List.of(expected));
    }

    Scenario withHopCounter(int hops) {
        return new Scenario(
                title + ", hop counter " + hops,
                question,
                unitdata -> unitdata.withHopCounter(hops),
                numberClass,
                expected);
    }

    /** With other user data than MAP's, for another subsystem. */
    Scenario carrying(String name, Octets data, int ssn, int translationType) {
        return new Scenario(
                name + " for " + question.msisdn(),
                question,
                unitdata -> unitdata.withData(data)
                        .withCalled(unitdata.called().withSsn(ssn).withTranslationType(translationType))
                        .withCalling(unitdata.calling().withSsn(ssn)),
                numberClass,
                expected);
    }
}
