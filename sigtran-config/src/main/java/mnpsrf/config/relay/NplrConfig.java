package mnpsrf.config.relay;

/**
 * How the NPLR answers sendRoutingInfo (GSM 03.66, C.2.2).
 *
 * @param roamingNumber the routing number alone means separate addressing
 * @param plainWhenNotKnownPorted whether a number not known to be ported is answered without a routing number
 * @param alwaysAnswer senders whose every call-related request is answered, even if the NPLR is not enabled
 */
public record NplrConfig(
        boolean enabled,
        NumberForm roamingNumber,
        boolean portabilityStatus,
        boolean plainWhenNotKnownPorted,
        Senders alwaysAnswer) {}
