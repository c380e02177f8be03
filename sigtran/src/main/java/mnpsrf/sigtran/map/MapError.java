package mnpsrf.sigtran.map;

/** The MAP errors that we send. */
public enum MapError {
    UNKNOWN_SUBSCRIBER(1),
    /** unknownSubscriber, with the diagnostic npdbMismatch where the dialogue's version has it. */
    NPDB_MISMATCH(1),
    SYSTEM_FAILURE(34),
    UNEXPECTED_DATA_VALUE(36),
    ATI_NOT_ALLOWED(49),
    /** sm-DeliveryFailure, with the cause subscriberNotSC-Subscriber. */
    NOT_SC_SUBSCRIBER(32);

    final int code;

    MapError(int code) {
        this.code = code;
    }
}
