package mnpsrf.portability.status;

import java.util.Locale;

/** The alarms that traffic raises. */
public enum AlarmKind {
    NPDB_MISMATCH("Another network sends us numbers that our NPDB does not give to us."),
    HOP_COUNTER("Messages arrive with their hop counter used up: they are going round in a loop."),
    ROUTING_LOOP("Messages would go back unchanged to the point code that sent them."),
    NPDB_FAILURE("Lookups fail, or find records that name a network or an HLR that is not configured."),
    DIAMETER_LOOP("Diameter requests come back to us: they are going round in a loop."),
    DIAMETER_UNDELIVERED("Diameter requests get an error, because no next hop takes or answers them."),
    CLIENT_NOT_LISTED("Requests come from addresses that are not listed as clients, and get no answer."),
    CLIENT_OVER_LIMIT("Requests or connections are refused, because their client is over its limit.");

    private final String summary;

    AlarmKind(String summary) {
        this.summary = summary;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String summary() {
        return summary;
    }
}
