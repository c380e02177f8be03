package mnpsrf.config.relay;

/** A request that the relay can tell from others, under its name in the standards. */
public enum Operation {
    SEND_ROUTING_INFO("sendRoutingInfo"),
    /** A sendRoutingInfo with or-Interrogation. */
    OPTIMAL_ROUTING("optimalRouting"),
    SEND_ROUTING_INFO_FOR_SM("sendRoutingInfoForSM"),
    REPORT_SM_DELIVERY_STATUS("reportSM-DeliveryStatus"),
    SEND_IMSI("sendIMSI"),
    ANY_TIME_INTERROGATION("anyTimeInterrogation"),
    ANY_TIME_SUBSCRIPTION_INTERROGATION("anyTimeSubscriptionInterrogation"),
    ANY_TIME_MODIFICATION("anyTimeModification"),
    SEND_ROUTING_INFO_FOR_LCS("sendRoutingInfoForLCS"),
    CCBS("ccbs"),
    INITIAL_DP("initialDP"),
    INITIAL_DP_SMS("initialDPSMS"),
    /** In MAP 1 and 2, a forwardSM that is bound for a service centre. */
    MO_FORWARD_SM("mo-ForwardSM");

    private final String label;

    Operation(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Whether G565 governs it (4.1.2). */
    public boolean isSms() {
        return this == SEND_ROUTING_INFO_FOR_SM || this == REPORT_SM_DELIVERY_STATUS;
    }
}
