package mnpsrf.ss7.routing;

/** What the relay does with a message for a subscriber. */
public enum Action {
    /** Relay it with the HLR's address. */
    TO_HLR,
    TO_SMS_ROUTER,
    /** Relay it with the routing number of the network that serves the subscriber. */
    TO_SUBSCRIPTION_NETWORK,
    /** Relay it with the number unchanged, for the range holder to look up. */
    TO_RANGE_HOLDER,
    /** Relay it with the number unchanged, for our transit deliverer to look up. */
    TO_DELIVERER,
    /** Answer it with the routing number of the network that serves the subscriber. */
    ANSWER,
    /** Tell the switch to go on with the number that it has. */
    CONTINUE,
    /** The sender's database and ours disagree. Sending it on could make a loop. */
    REFUSE_MISMATCH,
    REFUSE_NO_AGREEMENT,
    /** Relay it by its called title, perhaps with its dialled number edited. */
    PASS_ON,
    REFUSE_SENDER;

    public boolean leavesOurNetwork() {
        return this == TO_SUBSCRIPTION_NETWORK || this == TO_RANGE_HOLDER || this == TO_DELIVERER;
    }
}
