package mnpsrf.ip.server;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import mnpsrf.portability.status.AlarmKind;
import mnpsrf.portability.status.FailureReason;
import org.jspecify.annotations.Nullable;

/** Why a request was not served. Each front end counts them under its own name, as in enum-malformed. */
public enum Failure {
    NOT_LISTED(true, AlarmKind.CLIENT_NOT_LISTED, "its source address is not among the clients"),
    OVER_RATE(true, AlarmKind.CLIENT_OVER_LIMIT, "its client is over its max-rate"),
    TOO_MANY_CONNECTIONS(true, AlarmKind.CLIENT_OVER_LIMIT, "its client or the front end has too many connections"),
    STALLED(true, null, "its client was too slow to send it, or to read the reply"),
    TOO_LARGE(true, null, "it is longer than a request may be"),
    MALFORMED(true, null, "it is no well-formed request"),
    UNSUPPORTED(true, null, "it asks for something that we do not do"),
    NOT_READY(true, null, "the NPDB is not loaded or not yet current, or the relay is stopping"),
    UNKNOWN_NUMBER(true, null, "it names no number of a known range and length"),
    NPDB_FAILURE(
            true,
            AlarmKind.NPDB_FAILURE,
            "the lookup failed, or its record names a network or an HLR that is not configured"),
    INTERNAL_ERROR(true, null, "the relay failed on it"),
    TLS(false, null, "its client has no certificate that mnpf.tls.authorities has signed, or does not speak TLS"),
    NOT_HTTP2(false, null, "its client did not open with HTTP/2. In clear text that takes prior knowledge"),
    OUTSIDE_ZONES(false, null, "its name is in none of enum.zones"),
    AMBIGUOUS(false, null, "its number may be national or international"),
    LOOP(false, null, "its Request-URI is already the Contact that it would get");

    private final boolean common;
    private final @Nullable AlarmKind alarm;
    private final String description;

    Failure(boolean common, @Nullable AlarmKind alarm, String description) {
        this.common = common;
        this.alarm = alarm;
        this.description = description;
    }

    /** Words that continue "it was not served, since". */
    public String description() {
        return description;
    }

    public String label(Dialect dialect) {
        return dialect.name() + "-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private record Reason(
            int ordinal,
            String label,
            String description,
            @Nullable AlarmKind alarm) implements FailureReason {}

    /** Those of one front end, in order. */
    static Map<Failure, FailureReason> reasons(Dialect dialect) {
        Map<Failure, FailureReason> reasons = new EnumMap<>(Failure.class);
        for (Failure each : values()) {
            if (each.common || dialect.ownFailures().contains(each)) {

                reasons.put(each, new Reason(reasons.size(), each.label(dialect), each.description, each.alarm));
            }
        }
        return reasons;
    }
}
