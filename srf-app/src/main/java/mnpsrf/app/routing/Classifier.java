package mnpsrf.app.routing;

import mnpsrf.config.relay.Convention;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;

/** The decision of GSM 03.66, annexes B and C. It is a pure function, so any thread may call it. */
public final class Classifier {
    private final Convention convention;
    private final Convention callConvention;

    public Classifier(RelayConfig.Routing routing) {
        convention = routing.convention();
        callConvention = routing.callConvention();
    }

    public Action decide(Facts message, NumberClass number) {
        if (message.carriesOurRoutingNumber) {
            return alreadyRelayed(message, number);
        }
        if (number.servedByUs()) {
            return Action.TO_HLR;
        }
        return message.callRelated ? callRelated(message, number) : notCallRelated(number);
    }

    /** Such a message never leaves again, which is what stops a UDT from looping. */
    private static Action alreadyRelayed(Facts message, NumberClass number) {
        if (!number.servedByUs()) {
            return Action.REFUSE_MISMATCH;
        }
        return message.callRelated ? Action.ANSWER : Action.TO_HLR;
    }

    /** B.1.2. */
    private Action notCallRelated(NumberClass number) {
        return resolves(convention, number) && number != NumberClass.FOREIGN_NOT_KNOWN_PORTED
                ? Action.TO_SUBSCRIPTION_NETWORK
                : Action.TO_RANGE_HOLDER;
    }

    /** C.2.1 and C.2.2. */
    private Action callRelated(Facts message, NumberClass number) {
        if (!resolves(callConvention, number)) {
            return Action.TO_RANGE_HOLDER;
        }
        if (callConvention == Convention.INDIRECT_WITH_REFERENCE) {
            return Action.TO_SUBSCRIPTION_NETWORK;
        }
        boolean sentHereByMistake = number == NumberClass.FOREIGN_NOT_KNOWN_PORTED && message.origin != Origin.OWN;
        return sentHereByMistake ? Action.REFUSE_MISMATCH : Action.ANSWER;
    }

    /** 4.2: under indirect routing, a number is resolved by its range holder alone. */
    private static boolean resolves(Convention convention, NumberClass number) {
        return convention == Convention.DIRECT || number.inOurRanges();
    }
}
