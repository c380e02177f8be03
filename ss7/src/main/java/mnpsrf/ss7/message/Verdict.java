package mnpsrf.ss7.message;

import mnpsrf.config.relay.Operation;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberClass;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.status.MessageReport;
import mnpsrf.portability.status.Outcome;
import mnpsrf.ss7.routing.Rule;
import org.jspecify.annotations.Nullable;

/** What the relay has found out about a message, and what is to become of it. It holds ordinals, because each reference that is stored costs a collector's barrier. */
public final class Verdict {
    private static final int NONE = -1;
    private static final Operation[] OPERATIONS = Operation.values();
    private static final NumberClass[] CLASSES = NumberClass.values();
    private static final Rule[] RULES = Rule.values();
    private static final Outcome[] OUTCOMES = Outcome.values();
    private static final Handover[] HANDOVERS = Handover.values();

    private int operation = NONE;
    private long number;
    private int numberClass = NONE;
    private int from = MessageReport.OTHER_NETWORK;
    private int to = MessageReport.OTHER_NETWORK;
    private int rule = NONE;
    private int outcome = Outcome.DROPPED.ordinal();
    private @Nullable Reason reason;
    private int handover = Handover.NONE.ordinal();
    private boolean needsWholeMessage;
    private boolean wantsWholeMessage;

    Verdict() {}

    void clear() {
        describe(null, Msisdn.NONE, null);
        between(MessageReport.OTHER_NETWORK, MessageReport.OTHER_NETWORK);
        rule = NONE;
        setOutcome(Outcome.DROPPED);
        reason = null;
        handOver(Handover.NONE);
        needsWholeMessage = false;
        wantsWholeMessage = false;
    }

    /** Gives a later segment the fate of the first. Only the first is answered or returned. */
    void follow(Verdict first) {
        number = first.number;
        numberClass = first.numberClass;
        between(first.from, first.to);
        rule = first.rule;
        reason = first.reason;
        setOutcome(first.outcome() == Outcome.RELAYED ? Outcome.RELAYED : Outcome.DROPPED);
    }

    public void describe(@Nullable Operation asked, long msisdn, @Nullable NumberClass found) {
        setOperation(asked);
        number = msisdn;
        numberClass = found == null ? NONE : found.ordinal();
    }

    public void setOperation(@Nullable Operation asked) {
        operation = asked == null ? NONE : asked.ordinal();
    }

    public void setNumber(long msisdn) {
        number = msisdn;
    }

    /** There is no resolution for a rule that needed no lookup. */
    public void decide(@Nullable Resolution found, Rule applied) {
        numberClass = found == null ? NONE : found.numberClass().ordinal();
        to = found == null ? to : found.serving().index();
        rule = applied.ordinal();
    }

    /** Notes the networks at its ends, as {@link MessageReport#between} takes them. A lookup replaces the second. */
    public void between(int sending, int serving) {
        from = sending;
        to = serving;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public void setOutcome(Outcome how) {
        outcome = how.ordinal();
    }

    /** Notes why the message is not served as its sender meant. It may still be answered or returned. */
    public void setReason(Reason why) {
        reason = why;
    }

    /** Notes why a message goes on unedited, unless it has a worse fate. */
    public void noteIfRelayed(Reason why) {
        if (outcome() == Outcome.RELAYED) {
            reason = why;
        }
    }

    public void drop(Reason why) {
        setOutcome(Outcome.DROPPED);
        reason = why;
    }

    /** Leaves the rest of the work to a service that remembers earlier messages. */
    public void handOver(Handover service) {
        handover = service.ordinal();
    }

    /** Notes that a first segment's route could depend on what the later ones hold. */
    public void needWholeMessageIf(boolean needed) {
        needsWholeMessage |= needed;
    }

    void wantWholeMessage() {
        wantsWholeMessage = true;
    }

    /** Whether a first segment could be edited once it is whole. If there is no room for that, it may go on as it is. */
    public boolean wantsWholeMessage() {
        return wantsWholeMessage;
    }

    public @Nullable Operation operation() {
        return operation == NONE ? null : OPERATIONS[operation];
    }

    /** The subscriber's packed number, or {@link Msisdn#NONE}. */
    public long number() {
        return number;
    }

    public @Nullable NumberClass numberClass() {
        return numberClass == NONE ? null : CLASSES[numberClass];
    }

    public @Nullable Rule rule() {
        return rule == NONE ? null : RULES[rule];
    }

    public Outcome outcome() {
        return OUTCOMES[outcome];
    }

    /** Null if the message was served as its sender meant. */
    public @Nullable Reason reason() {
        return reason;
    }

    public Handover handover() {
        return HANDOVERS[handover];
    }

    public boolean needsWholeMessage() {
        return needsWholeMessage;
    }
}
