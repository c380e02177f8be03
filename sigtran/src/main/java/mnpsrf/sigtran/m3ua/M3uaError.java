package mnpsrf.sigtran.m3ua;

import java.util.Locale;

/** The error codes of an ERR message (RFC 4666, 3.8.1). */
public enum M3uaError {
    INVALID_VERSION(0x01),
    UNSUPPORTED_MESSAGE_CLASS(0x03),
    UNSUPPORTED_MESSAGE_TYPE(0x04),
    UNSUPPORTED_TRAFFIC_MODE_TYPE(0x05),
    UNEXPECTED_MESSAGE(0x06),
    PROTOCOL_ERROR(0x07),
    INVALID_STREAM_IDENTIFIER(0x09),
    REFUSED_MANAGEMENT_BLOCKING(0x0D),
    ASP_IDENTIFIER_REQUIRED(0x0E),
    INVALID_ASP_IDENTIFIER(0x0F),
    INVALID_PARAMETER_VALUE(0x11),
    PARAMETER_FIELD_ERROR(0x12),
    UNEXPECTED_PARAMETER(0x13),
    DESTINATION_STATUS_UNKNOWN(0x14),
    INVALID_NETWORK_APPEARANCE(0x15),
    MISSING_PARAMETER(0x16),
    INVALID_ROUTING_CONTEXT(0x19),
    NO_CONFIGURED_AS_FOR_ASP(0x1A);

    private final int code;

    M3uaError(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The name of a code that a peer sent. */
    public static String describe(long code) {
        for (M3uaError error : values()) {
            if (error.code == code) {
                return error.label();
            }
        }
        return "error code " + code;
    }
}
