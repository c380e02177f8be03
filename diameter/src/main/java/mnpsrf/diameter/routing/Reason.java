package mnpsrf.diameter.routing;

import java.util.Locale;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.portability.status.AlarmKind;
import mnpsrf.portability.status.FailureReason;
import org.jspecify.annotations.Nullable;

/** Why a Diameter request was not served, and the result that its sender gets. */
public enum Reason implements FailureReason {
    UNKNOWN_PEER(
            Diameter.UNKNOWN_PEER,
            AlarmKind.CLIENT_NOT_LISTED,
            "its sender is no peer, by name, address or certificate"),
    NOT_OPENED(0, null, "its connection ended before the capabilities were exchanged"),
    OVER_RATE(Diameter.TOO_BUSY, AlarmKind.CLIENT_OVER_LIMIT, "its peer is over its max-rate"),
    BAD_HEADER(Diameter.INVALID_HDR_BITS, null, "it is a request with the E flag"),
    BAD_LENGTH(Diameter.INVALID_AVP_LENGTH, null, "one of its AVPs has a length that cannot be right"),
    BAD_NUMBER(Diameter.INVALID_AVP_VALUE, null, "its MSISDN is not 1 to 15 TBCD digits"),
    TWO_NUMBERS(Diameter.AVP_OCCURS_TOO_MANY_TIMES, null, "it names two subscribers"),
    NO_REALM(Diameter.MISSING_AVP, null, "it has no Destination-Realm"),
    FOR_US(Diameter.APPLICATION_UNSUPPORTED, null, "it is addressed to the relay itself, or may not be proxied"),
    LOOP(Diameter.LOOP_DETECTED, AlarmKind.DIAMETER_LOOP, "it has been here before"),
    NOT_READY(Diameter.TOO_BUSY, null, "the NPDB is not loaded or not yet current, or the connection is being closed"),
    NPDB_FAILURE(
            Diameter.TOO_BUSY,
            AlarmKind.NPDB_FAILURE,
            "the lookup failed, or its record names a network or an HLR that is not configured"),
    NPDB_MISMATCH(Diameter.UNABLE_TO_DELIVER, AlarmKind.NPDB_MISMATCH, "it was sent here for a number we do not serve"),
    NO_ROUTE(Diameter.REALM_NOT_SERVED, AlarmKind.DIAMETER_UNDELIVERED, "no route has its realm and application"),
    NO_PEER(
            Diameter.UNABLE_TO_DELIVER,
            AlarmKind.DIAMETER_UNDELIVERED,
            "no peer that it may go to is open, has its application, and has not had it already"),
    BUSY(Diameter.TOO_BUSY, AlarmKind.DIAMETER_UNDELIVERED, "its next hops have too many requests open or unsent"),
    TIMEOUT(Diameter.UNABLE_TO_DELIVER, AlarmKind.DIAMETER_UNDELIVERED, "its next hop did not answer in time"),
    SENDER_GONE(0, null, "its sender's connection ended before the answer came"),
    STRAY_ANSWER(0, null, "it answers no request that is open"),
    INTERNAL_ERROR(Diameter.UNABLE_TO_COMPLY, null, "the relay failed on it");

    private final int result;
    private final @Nullable AlarmKind alarm;
    private final String description;

    Reason(int result, @Nullable AlarmKind alarm, String description) {
        this.result = result;
        this.alarm = alarm;
        this.description = description;
    }

    /** 0 where there is nobody to answer. */
    public int result() {
        return result;
    }

    @Override
    public String label() {
        return "diameter-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public @Nullable AlarmKind alarm() {
        return alarm;
    }
}
