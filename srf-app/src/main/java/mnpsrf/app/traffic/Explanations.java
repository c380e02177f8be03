package mnpsrf.app.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.NumberSteps;
import mnpsrf.portability.frontend.Protocol;
import org.jspecify.annotations.Nullable;

/** Finds the front end that an inquiry is for, or asks them all. */
public final class Explanations {

    /** What every front end says about a number, after the steps that they share. */
    public record Answers(String number, List<Explanation.Step> steps, List<Answer> answers) {}

    public record Answer(
            String question, String outcome, @Nullable String reason, String summary) {}

    interface Asking {
        Optional<Explanation> ask(Protocol protocol, Inquiry inquiry) throws NpdbException;
    }

    private final Configuration configuration;
    private final Npdb npdb;
    private final List<Protocol> protocols;
    private final Asking asking;

    Explanations(Configuration configuration, Npdb npdb, Asking asking) {
        this.configuration = configuration;
        this.npdb = npdb;
        this.asking = asking;
        protocols = FrontEnds.configured(configuration);
    }

    /** Where no relay runs. */
    public static Explanations offline(Configuration configuration, Npdb npdb) {
        return new Explanations(
                configuration, npdb, (protocol, inquiry) -> protocol.explain(configuration, npdb, inquiry));
    }

    public Explanation one(Inquiry typed) throws NpdbException {
        String operation = Objects.requireNonNullElse(
                typed.operation(),
                protocols.get(0).questions(configuration.config()).get(0).operation());
        for (Protocol each : protocols) {
            Optional<Explanation> explanation = asking.ask(each, typed.asking(operation, typed.sender()));
            if (explanation.isPresent()) {
                return explanation.get();
            }
        }
        boolean known = FrontEnds.PROTOCOLS.stream()
                .flatMap(each -> each.operations().stream())
                .anyMatch(operation::equalsIgnoreCase);
        throw Refusal.invalid((known ? "the configuration has no front end for " + operation + "; " : "")
                + "the operations are "
                + protocols.stream().flatMap(each -> each.operations().stream()).collect(Collectors.joining(", ")));
    }

    public Answers all(String number, @Nullable String country) throws NpdbException {
        Inquiry inquiry = new Inquiry(number, null, null, null, null, null, country);
        NumberSteps shared = new NumberSteps(configuration.numbers(), npdb, inquiry);
        List<Explanation.Step> steps = new ArrayList<>(List.of(shared.reading()));
        steps.addAll(shared.lookup(true));
        List<Answer> answers = new ArrayList<>();
        for (Protocol protocol : protocols) {
            for (Protocol.Question question : protocol.questions(configuration.config())) {
                asking.ask(protocol, inquiry.asking(question.operation(), question.sender()))
                        .ifPresent(each -> answers.add(
                                new Answer(question.title(), each.outcome(), each.reason(), each.summary())));
            }
        }
        return new Answers(shared.msisdn(), steps, answers);
    }
}
