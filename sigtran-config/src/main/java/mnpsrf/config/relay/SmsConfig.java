package mnpsrf.config.relay;

import java.util.List;

/** What holds for sendRoutingInfoForSM and reportSM-DeliveryStatus alone. */
public record SmsConfig(
        Plan plan, List<String> noAgreement, Refusal refuseWith, List<Deliverer> deliverers, List<Client> clients) {

    public enum Plan {
        CONVENTION,
        G565
    }

    public enum Refusal {
        MAP_ERROR,
        SCCP_RETURN
    }

    /** A transit deliverer that routes for our network, or receives for another. The range "" holds every number. */
    public record Deliverer(String network, List<String> ranges, Destination destination) {}

    /** A network whose transit deliverer we are: we route what its senders send, and may receive for it. */
    public record Client(String network, List<String> ranges, Senders senders, boolean receive) {}
}
