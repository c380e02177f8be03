package mnpsrf.portability.status;

import mnpsrf.npdb.model.Msisdn;
import org.jspecify.annotations.Nullable;

/** Who sent a message, and to whom. It is filled again and again without allocating. */
public final class Parties {
    public static final int NO_POINT_CODE = -1;

    private static final int CAPACITY = 128;

    private final StringBuilder called = new StringBuilder(CAPACITY);
    private final StringBuilder calling = new StringBuilder(CAPACITY);
    /** A calling title that is not yet in the text, or {@link Msisdn#NONE}. Spelling it out costs more than the rest of an event record. */
    private long packedCalling;

    private int pointCode;
    private String link = "";

    /** Starts on another message, with both addresses empty. */
    public void begin(int senderPointCode, String linkName) {
        pointCode = senderPointCode;
        link = linkName;
        called.setLength(0);
        calling.setLength(0);
        packedCalling = Msisdn.NONE;
    }

    /** For the front end to append the address to, if it can read one. */
    public StringBuilder called() {
        return called;
    }

    public StringBuilder calling() {
        for (int i = 0; i < Msisdn.length(packedCalling); i++) {
            calling.append(Character.forDigit(Msisdn.digit(packedCalling, i), 10));
        }
        packedCalling = Msisdn.NONE;
        return calling;
    }

    /** The quicker way to give a calling title, for one that can be packed like a number. */
    public void setCalling(long packed) {
        packedCalling = packed;
    }

    long packedCalling() {
        return packedCalling;
    }

    int pointCode() {
        return pointCode;
    }

    String link() {
        return link;
    }

    boolean sameAs(Parties other) {
        return pointCode == other.pointCode
                && called.compareTo(other.called) == 0
                && calling().compareTo(other.calling()) == 0;
    }

    void copy(Parties other) {
        begin(other.pointCode, other.link);
        called.append(other.called);
        calling.append(other.calling());
    }

    Sample sample(long number) {
        return new Sample(
                number == Msisdn.NONE ? text(called) : Msisdn.toString(number),
                text(calling()),
                pointCode == NO_POINT_CODE ? null : pointCode,
                link);
    }

    private static @Nullable String text(StringBuilder address) {
        return address.isEmpty() ? null : address.toString();
    }
}
