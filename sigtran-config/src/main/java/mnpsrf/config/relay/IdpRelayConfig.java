package mnpsrf.config.relay;

import java.util.List;

/**
 * The block idp-relay.
 *
 * @param titlePrefixes of the SCPs
 * @param serviceKeys none means any
 * @param events values of eventTypeBCSM, and {@link #SMS_COLLECTED_INFO}
 */
public record IdpRelayConfig(
        List<String> titlePrefixes, List<Integer> serviceKeys, List<Integer> events, NumberEdit calledNumber) {

    public static final int COLLECTED_INFO = 2;
    public static final int ANALYSED_INFORMATION = 3;

    /** Stands for the event of an InitialDPSMS that a subscriber sends. It is beyond those of a call. */
    public static final int SMS_COLLECTED_INFO = 128;
}
