package mnpsrf.portability.status;

import mnpsrf.portability.NumberClass;
import mnpsrf.portability.Resolution;
import org.jspecify.annotations.Nullable;

/**
 * What happened to one message, in terms that every front end shares. Counters, alarms and traces take this. A front end's
 * thread fills the same one for each message.
 */
public final class MessageReport {
    /** In place of an operation that the front end has no name for. */
    public static final int OTHER_OPERATION = -1;

    /** In place of a network's index: one that is not known, and one in none of our countries. */
    public static final int OTHER_NETWORK = -1;

    public static final int ABROAD = -2;

    static final int NO_CLASS = NumberClass.values().length;

    /** What costs time to find out, and so is asked for only when a failure or a trace needs it. */
    public interface Details {
        /** It begins the parties anew, and allocates nothing. */
        void readSender(Parties parties);

        /** Adds the address that the message was sent to, where a protocol has one. */
        default void readCalled(Parties parties) {}

        TraceEvent traceEvent(String time);
    }

    final Details details;
    int operation;
    long number;

    // Ordinals, because each reference that is stored costs a collector's barrier.
    int numberClass;
    int outcome;
    int from;
    int to;

    @Nullable
    FailureReason reason;

    int messages;

    public MessageReport(Details details) {
        this.details = details;
    }

    /**
     * Says what the message asked.
     *
     * @param operationIndex its place among the operations that the {@link TrafficStats} were made with
     * @param msisdn the subscriber's packed number, or {@link Msisdn#NONE}
     */
    public MessageReport about(int operationIndex, long msisdn, @Nullable NumberClass found) {
        operation = operationIndex;
        number = msisdn;
        numberClass = found == null ? NO_CLASS : found.ordinal();
        from = OTHER_NETWORK;
        to = OTHER_NETWORK;
        return this;
    }

    /** The same for a front end that knows only what the lookup found, if there was one. */
    public MessageReport resolved(int operationIndex, long msisdn, @Nullable Resolution found) {
        return found == null
                ? about(operationIndex, msisdn, null)
                : about(operationIndex, msisdn, found.numberClass())
                        .between(OTHER_NETWORK, found.serving().index());
    }

    /** Says which network sent it, and which serves its number, by {@link mnpsrf.portability.Network#index}. */
    public MessageReport between(int sending, int serving) {
        from = sending;
        to = serving;
        return this;
    }

    void readParties(Parties parties) {
        details.readSender(parties);
        details.readCalled(parties);
    }

    /**
     * Says how it ended.
     *
     * @param count how many messages it stands for. A timeout stands for none.
     */
    public MessageReport ended(Outcome how, @Nullable FailureReason why, int count) {
        outcome = how.ordinal();
        reason = why;
        messages = count;
        return this;
    }
}
