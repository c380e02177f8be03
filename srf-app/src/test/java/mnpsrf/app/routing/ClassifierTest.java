package mnpsrf.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import mnpsrf.config.relay.Convention;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifierTest {
    private static final Map<Action, String> WORDS = Map.of(
            Action.TO_HLR, "hlr",
            Action.TO_SUBSCRIPTION_NETWORK, "serving",
            Action.TO_RANGE_HOLDER, "holder",
            Action.ANSWER, "answer",
            Action.REFUSE_MISMATCH, "refuse");

    /** The actions are for: own not ported, own ported out, ported in, ported to foreign, not known to be ported. */
    @ParameterizedTest
    @CsvSource({
        "DIRECT,                  false, false, OWN,      hlr    serving hlr    serving holder",
        "DIRECT,                  true,  false, OWN,      hlr    answer  hlr    answer  answer",
        "DIRECT,                  true,  false, NATIONAL, hlr    answer  hlr    answer  refuse",
        "DIRECT,                  false, true,  NATIONAL, hlr    refuse  hlr    refuse  refuse",
        "DIRECT,                  true,  true,  NATIONAL, answer refuse  answer refuse  refuse",
        "INDIRECT,                false, false, OWN,      hlr    serving hlr    holder  holder",
        "INDIRECT,                true,  false, OWN,      hlr    answer  hlr    holder  holder",
        "INDIRECT_WITH_REFERENCE, false, false, OWN,      hlr    serving hlr    holder  holder",
        "INDIRECT_WITH_REFERENCE, true,  false, OWN,      hlr    serving hlr    holder  holder",
        "INDIRECT_WITH_REFERENCE, true,  true,  NATIONAL, answer refuse  answer refuse  refuse"
    })
    void decidesAsTheTablesSay(Convention convention, boolean call, boolean ourRn, Origin origin, String actions) {
        NumberForm form = new NumberForm(List.of(NumberForm.Part.RN), NumberForm.Nature.UNKNOWN);
        // The other kind of traffic follows another convention, which must not matter.
        Convention other = convention == Convention.DIRECT ? Convention.INDIRECT : Convention.DIRECT;
        Classifier classifier = new Classifier(
                new RelayConfig.Routing(call ? other : convention, call ? convention : other, form, List.of()));
        Facts facts = new Facts();
        facts.callRelated = call;
        facts.carriesOurRoutingNumber = ourRn;
        facts.origin = origin;
        assertThat(Arrays.stream(NumberClass.values()).map(each -> WORDS.get(classifier.decide(facts, each))))
                .containsExactly(actions.split(" +", -1));
    }
}
