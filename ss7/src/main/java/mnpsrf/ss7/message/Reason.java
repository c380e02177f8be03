package mnpsrf.ss7.message;

import static mnpsrf.sigtran.sccp.ReturnCause.CANNOT_REASSEMBLE;
import static mnpsrf.sigtran.sccp.ReturnCause.ERROR_IN_LOCAL_PROCESSING;
import static mnpsrf.sigtran.sccp.ReturnCause.ERROR_IN_MESSAGE_TRANSPORT;
import static mnpsrf.sigtran.sccp.ReturnCause.HOP_COUNTER_VIOLATION;
import static mnpsrf.sigtran.sccp.ReturnCause.MTP_FAILURE;
import static mnpsrf.sigtran.sccp.ReturnCause.NETWORK_CONGESTION;
import static mnpsrf.sigtran.sccp.ReturnCause.NO_TRANSLATION_FOR_ADDRESS;
import static mnpsrf.sigtran.sccp.ReturnCause.NO_TRANSLATION_FOR_NATURE;
import static mnpsrf.sigtran.sccp.ReturnCause.SEGMENTATION_FAILURE;
import static mnpsrf.sigtran.sccp.ReturnCause.SUBSYSTEM_FAILURE;
import static mnpsrf.sigtran.sccp.ReturnCause.UNEQUIPPED_USER;
import static mnpsrf.sigtran.sccp.ReturnCause.UNQUALIFIED;

import java.util.Locale;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.status.AlarmKind;
import mnpsrf.portability.status.FailureReason;
import mnpsrf.sigtran.sccp.ReturnCause;
import org.jspecify.annotations.Nullable;

/** Why a message was not served. The reason gives the return cause, the alarm, the counter and the log line. */
public enum Reason implements FailureReason {
    NOT_SCCP(null, null, "it is for another user part than SCCP"),
    WRONG_POINT_CODE(null, null, "its destination point code is not ours"),
    NOT_CONNECTIONLESS(null, null, "it is not a connectionless SCCP message"),
    MALFORMED_SCCP(null, null, "its SCCP pointers or lengths do not fit the message"),
    MALFORMED_MANAGEMENT(null, null, "it is for SCCP management, and too short for that"),
    BAD_CALLING_ADDRESS(null, null, "its calling address is unreadable, so nothing can go back"),
    RETURNED_TO_US(null, null, "it is a message of ours that the network returned"),
    BAD_CALLED_ADDRESS(
            NO_TRANSLATION_FOR_NATURE, null, "its called address is unreadable, or has no title to route on"),
    ANSI_ADDRESS(NO_TRANSLATION_FOR_NATURE, null, "its called address has an ANSI form, and its link is not itu-only"),
    NO_TRANSLATION(NO_TRANSLATION_FOR_ADDRESS, null, "no range or title rule matches its called address"),
    BAD_NUMBER(NO_TRANSLATION_FOR_ADDRESS, null, "the subscriber's number is missing, or not 1 to 15 decimal digits"),
    UNKNOWN_RANGE(NO_TRANSLATION_FOR_ADDRESS, null, "the subscriber's number is in no known range"),
    WRONG_LENGTH(NO_TRANSLATION_FOR_ADDRESS, null, "no subscriber's number has that length, by numbering.lengths"),
    NOT_FOR_US(UNEQUIPPED_USER, null, "it is addressed to the relay itself, and names no subscriber"),
    BAD_ARGUMENT(ERROR_IN_LOCAL_PROCESSING, null, "its argument is unreadable, or lacks a number or a service key"),
    UNSUPPORTED_VERSION(ERROR_IN_LOCAL_PROCESSING, null, "it asks for an application context that we do not have"),
    UNKNOWN_SERVICE_KEY(ERROR_IN_LOCAL_PROCESSING, null, "its service key is not in in.service-keys"),
    NOT_ALLOWED(UNQUALIFIED, null, "its sender is neither ours nor in privacy.query-senders"),
    NO_AGREEMENT(NO_TRANSLATION_FOR_ADDRESS, null, "we exchange no SMS with the network that serves the number"),
    UNKNOWN_TRANSACTION(null, null, "it belongs to no open dialogue"),
    DIALOGUE_TIMEOUT(null, null, "its dialogue was not answered in time"),
    DIALOGUES_FULL(null, null, "too many dialogues are open"),
    ROAMING_NUMBER_TOO_LONG(ERROR_IN_LOCAL_PROCESSING, null, "the roaming number would be longer than 16 digits"),
    NPDB_MISMATCH(NO_TRANSLATION_FOR_ADDRESS, AlarmKind.NPDB_MISMATCH, "it was sent here for a number we do not serve"),
    MISMATCH_RELAYED(
            null, AlarmKind.NPDB_MISMATCH, "it has our routing number with a number we do not serve, and went on"),
    NOT_CONFIGURED(
            ERROR_IN_LOCAL_PROCESSING, AlarmKind.NPDB_FAILURE, "its record names a network or HLR that we do not have"),
    LOOKUP_FAILED(ERROR_IN_LOCAL_PROCESSING, AlarmKind.NPDB_FAILURE, "the NPDB could not be read"),
    HOP_COUNTER(HOP_COUNTER_VIOLATION, AlarmKind.HOP_COUNTER, "its hop counter is used up"),
    ROUTING_LOOP(
            NO_TRANSLATION_FOR_ADDRESS, AlarmKind.ROUTING_LOOP, "it would go back unchanged to where it came from"),
    NO_ROUTE(MTP_FAILURE, null, "no link to its destination is available"),
    SUBSYSTEM_PROHIBITED(SUBSYSTEM_FAILURE, null, "the subsystem at its destination is out of service"),
    NO_WAY_BACK(UNQUALIFIED, null, "it leaves for another signalling network, and its calling address is a point code"),
    CONGESTION(NETWORK_CONGESTION, null, "its destination, or the link toward it, is congested"),
    TOO_LONG(SEGMENTATION_FAILURE, null, "it is too long for the next link, even in segments"),
    REASSEMBLY_FAILED(ERROR_IN_MESSAGE_TRANSPORT, null, "its segments did not all come, in order and in time"),
    REASSEMBLY_FULL(CANNOT_REASSEMBLE, null, "too many segmented messages are incomplete"),
    SENDER_NOT_OURS(null, null, "it is a short message from a number of our country that we do not serve"),
    NOT_EDITED_UNREADABLE(null, null, "it could not be read, and went on unchanged"),
    NOT_EDITED_TOO_LONG(null, null, "the new number would not fit its field or the link, so it went on unchanged"),
    INTERNAL_ERROR(null, null, "the relay failed on it");

    private final @Nullable ReturnCause cause;
    private final @Nullable AlarmKind alarm;
    private final String description;

    Reason(@Nullable ReturnCause cause, @Nullable AlarmKind alarm, String description) {
        this.cause = cause;
        this.alarm = alarm;
        this.description = description;
    }

    /** Null unless the lookup itself went wrong. */
    public static @Nullable Reason ofFailed(Resolution lookup) {
        return lookup.result() == Resolution.Result.FAILED
                ? LOOKUP_FAILED
                : lookup.result() == Resolution.Result.NOT_CONFIGURED ? NOT_CONFIGURED : null;
    }

    /** Null if such a message is never returned. */
    public @Nullable ReturnCause cause() {
        return cause;
    }

    @Override
    public @Nullable AlarmKind alarm() {
        return alarm;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
