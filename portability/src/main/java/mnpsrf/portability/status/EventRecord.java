package mnpsrf.portability.status;

import java.util.List;
import mnpsrf.npdb.model.Msisdn;
import org.jspecify.annotations.Nullable;

/** One message's place in the {@link EventRing}. It is filled again and again, and holds only until the reader goes on. */
public final class EventRecord {
    /** Enough for any title or IP address. A longer Diameter identity is cut. */
    public static final int MAX_SENDER = 64;

    private static final List<Outcome> OUTCOMES = List.of(Outcome.values());

    private final byte[] sender = new byte[MAX_SENDER];
    private int senderLength;
    private long packedSender;
    private long timeMillis;
    private long number;
    private int operation;
    private int numberClass;
    private int outcome;
    private int from;
    private int to;
    private int messages;
    private int pointCode;
    private String link = "";
    private @Nullable FailureReason reason;
    private Vocabulary names;

    EventRecord(Vocabulary names) {
        this.names = names;
    }

    /** A reference is stored only if it differs, since each store costs a collector's barrier. */
    @SuppressWarnings("ReferenceEquality")
    void fill(MessageReport report, Vocabulary vocabulary, Parties parties, long nowMillis) {
        timeMillis = nowMillis;
        number = report.number;
        operation = report.operation;
        numberClass = report.numberClass;
        outcome = report.outcome;
        from = report.from;
        to = report.to;
        messages = report.messages;
        pointCode = parties.pointCode();
        packedSender = parties.packedCalling();
        senderLength = packedSender != Msisdn.NONE
                ? 0
                : Math.min(MAX_SENDER, parties.calling().length());
        for (int i = 0; i < senderLength; i++) {
            sender[i] = (byte) parties.calling().charAt(i);
        }
        if (link != parties.link()) {
            link = parties.link();
        }
        if (reason != report.reason) {
            reason = report.reason;
        }
        if (names != vocabulary) {
            names = vocabulary;
        }
    }

    public long timeMillis() {
        return timeMillis;
    }

    public String operation() {
        return names.operation(operation);
    }

    /** Packed, or {@link Msisdn#NONE}. */
    public long number() {
        return number;
    }

    public String numberClass() {
        return Vocabulary.numberClass(numberClass);
    }

    public Outcome outcome() {
        return OUTCOMES.get(outcome);
    }

    public @Nullable FailureReason reason() {
        return reason;
    }

    public String from() {
        return names.network(from);
    }

    public String to() {
        return names.network(to);
    }

    /** More than one if it was put together from segments. */
    public int messages() {
        return messages;
    }

    /** The calling title, if it can be packed like a number, and else {@link Msisdn#NONE}. */
    public long packedSender() {
        return packedSender;
    }

    /** Its first {@link #senderLength} octets are any other title, or a client's address or identity. */
    public byte[] sender() {
        return sender;
    }

    public int senderLength() {
        return senderLength;
    }

    /** Or {@link Parties#NO_POINT_CODE}. */
    public int pointCode() {
        return pointCode;
    }

    public String link() {
        return link;
    }
}
