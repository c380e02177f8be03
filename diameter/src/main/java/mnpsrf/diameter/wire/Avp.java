package mnpsrf.diameter.wire;

/** The AVPs that we read or write. */
public enum Avp {
    HOST_IP_ADDRESS(257),
    AUTH_APPLICATION_ID(258),
    ACCT_APPLICATION_ID(259),
    VENDOR_SPECIFIC_APPLICATION_ID(260),
    SESSION_ID(263),
    ORIGIN_HOST(264),
    SUPPORTED_VENDOR_ID(265),
    VENDOR_ID(266),
    RESULT_CODE(268),
    PRODUCT_NAME(269, 0, false),
    DISCONNECT_CAUSE(273),
    AUTH_SESSION_STATE(277),
    FAILED_AVP(279),
    ERROR_MESSAGE(281, 0, false),
    ROUTE_RECORD(282),
    DESTINATION_REALM(283),
    PROXY_INFO(284),
    REDIRECT_HOST(292),
    DESTINATION_HOST(293),
    ORIGIN_REALM(296),
    EXPERIMENTAL_RESULT(297),
    EXPERIMENTAL_RESULT_CODE(298),
    INBAND_SECURITY_ID(299),
    REDIRECT_REALM(620, 0, false),
    MSISDN(701, Avp.THREE_GPP, true),
    USER_IDENTIFIER(3102, Avp.THREE_GPP, true);

    public static final int THREE_GPP = 10_415;

    static final int VENDOR_FLAG = 0x80;
    static final int HEADER = 8;

    final int code;
    final int vendor;
    final int flags;

    Avp(int code) {
        this(code, 0, true);
    }

    Avp(int code, int vendor, boolean mandatory) {
        this.code = code;
        this.vendor = vendor;
        flags = (vendor == 0 ? 0 : VENDOR_FLAG) | (mandatory ? 0x40 : 0);
    }
}
