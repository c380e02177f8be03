package mnpsrf.sigtran.sccp;

/** Why SCCP returns a message. */
public enum ReturnCause {
    NO_TRANSLATION_FOR_NATURE(0),
    NO_TRANSLATION_FOR_ADDRESS(1),
    SUBSYSTEM_CONGESTION(2),
    SUBSYSTEM_FAILURE(3),
    UNEQUIPPED_USER(4),
    MTP_FAILURE(5),
    NETWORK_CONGESTION(6),
    UNQUALIFIED(7),
    ERROR_IN_MESSAGE_TRANSPORT(8),
    ERROR_IN_LOCAL_PROCESSING(9),
    CANNOT_REASSEMBLE(10),
    SCCP_FAILURE(11),
    HOP_COUNTER_VIOLATION(12),
    SEGMENTATION_NOT_SUPPORTED(13),
    SEGMENTATION_FAILURE(14);

    private final int code;

    ReturnCause(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
