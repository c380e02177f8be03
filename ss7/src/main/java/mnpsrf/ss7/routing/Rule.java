package mnpsrf.ss7.routing;

/** A row of the decision tables: an action, and the reason for it in an operator's words. */
public enum Rule {
    SERVED_HERE(Action.TO_HLR, "We serve the number, so the message goes to our HLR (03.66 B.4.1, C.3.1)"),
    RELAYED_TO_US(
            Action.TO_HLR, "It has our routing number and we serve the number, so it goes to our HLR (03.66 B.4.3)"),
    CALL_RELAYED_TO_US(
            Action.ANSWER, "A call that has our routing number is answered with it by the NPLR (03.66 C.3.5)"),
    WRONGLY_RELAYED_TO_US(
            Action.REFUSE_MISMATCH,
            "It has our routing number, but we do not serve the number, so it may not leave again"),
    PORTED(
            Action.TO_SUBSCRIPTION_NETWORK,
            "The number is ported, so the message goes to the network that serves it (03.66 B.2.2)"),
    NOT_KNOWN_PORTED(
            Action.TO_RANGE_HOLDER, "The number has no record, so the message goes to its range holder (03.66 B.1.2)"),
    NOT_KNOWN_PORTED_WITH_ROUTING_NUMBER(
            Action.TO_SUBSCRIPTION_NETWORK,
            "The number has no record, so the message gets its range holder's routing number (03.66 B.2.2)"),
    INDIRECT(Action.TO_RANGE_HOLDER, "Under indirect routing, a foreign number goes to its range holder (03.66 4.2)"),
    CALL(Action.ANSWER, "A call to a number that another network serves is answered by the NPLR (03.66 C.2.2)"),
    CALL_WITH_REFERENCE(
            Action.TO_SUBSCRIPTION_NETWORK,
            "Under indirect routing with reference, the serving network's NPLR answers the call (03.66 C.3.5)"),
    CALL_BY_MISTAKE(
            Action.REFUSE_MISMATCH,
            "Another network's switch asks about a foreign number that has no record (03.66 C.2.2)"),
    ALWAYS_ANSWERED(Action.ANSWER, "The sender is listed in nplr.always-answer"),
    PORTABILITY_QUERY(Action.ANSWER, "A request for portability information is answered here"),
    IN_PORTED(Action.ANSWER, "The number is ported, so InitialDP gets Connect (03.66 A.4.2)"),
    IN_CONNECT_ALWAYS(Action.ANSWER, "The number is not ported, and in.not-ported is connect"),
    IN_NOT_PORTED(Action.CONTINUE, "The number is not ported, so InitialDP gets Continue (03.66 A.4.2)"),
    IN_PORTED_IN(Action.CONTINUE, "The number is ported in, and in.ported-in is continue"),
    SMS_ROUTER(Action.TO_SMS_ROUTER, "A request from outside about our subscriber goes to privacy.sms-router"),
    G565_FROM_ABROAD(
            Action.TO_SUBSCRIPTION_NETWORK,
            "The range holder passes SMS from abroad on to the serving network (G565 1.4.4)"),
    G565_NO_TRANSIT(
            Action.REFUSE_MISMATCH,
            "We carry no SMS from this origin to a number that we do not serve (G565 1.4.8, 4.4.1)"),
    NO_AGREEMENT(Action.REFUSE_NO_AGREEMENT, "The serving network is listed in sms.no-agreement (G565 4.5.2)"),
    DELIVERER(Action.TO_DELIVERER, "A transit deliverer routes this range for us (G565 1.4.5)"),
    BACK_FROM_DELIVERER(
            Action.REFUSE_MISMATCH, "Our transit deliverer sent it, so it may not go back to one (G565 1.4.7)"),
    EDITED(Action.PASS_ON, "Its called title is listed, and so is the number's class, so the number is edited"),
    CLASS_NOT_EDITED(Action.PASS_ON, "The number's class is not among the classes that are edited"),
    NO_SUBSCRIBER_TO_EDIT(
            Action.PASS_ON, "What was dialled is no subscriber's number in a known range, so it is left as it is"),
    DIALLED_ABROAD(Action.PASS_ON, "It was dialled abroad, by that country's rules, so it is left as it is"),
    NOT_CHOSEN_FOR_EDIT(Action.PASS_ON, "Its service key or its event is not listed in idp-relay"),
    SENDER_NOT_OURS(Action.REFUSE_SENDER, "We do not serve the sender, and mo-sms.check-sender is on"),
    MT_SMS(
            Action.ANSWER,
            "The sender is in mt-sms.senders and another network serves the number, so it is answered here");

    private final Action action;
    private final String reason;

    Rule(Action action, String reason) {
        this.action = action;
        this.reason = reason;
    }

    public Action action() {
        return action;
    }

    public String reason() {
        return reason;
    }
}
