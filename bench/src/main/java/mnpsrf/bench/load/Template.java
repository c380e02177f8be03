package mnpsrf.bench.load;

import java.util.Arrays;

/** A request for numbers of one length, in M3UA DATA, and the places where each message's values go. */
final class Template {
    /** No message has these octets elsewhere. */
    private static final byte[] ANY_TRANSACTION = Wire.hex("dddddddd");

    final byte[] bytes;
    final byte[] calling;
    final int sccpAt;
    final int sccpLength;
    final int tcapAt;
    final int tcapLength;
    private final int digits;
    private final int transactionAt;

    /** Each is -1 if the kind has no number there. */
    private final int calledDigitsAt;

    private final int argumentDigitsAt;
    private final boolean isupNumber;

    Template(Kind kind, int digits, Origin origin) {
        this.digits = digits;
        // No title has this digit, so it is found only where the number goes.
        String anyNumber = "e".repeat(digits);
        String sender = kind == Kind.SM_FROM_OUTSIDE ? Country.OUTSIDE_TITLE : origin.title();
        byte[] tcap = kind.begin(ANY_TRANSACTION, anyNumber, sender);
        byte[] called = kind.called(anyNumber);
        calling = Wire.sccpAddress(Country.MSC_SSN, sender);
        byte[] sccp = kind.form == Kind.Form.XUDT ? Wire.xudt(called, calling, tcap) : Wire.udt(called, calling, tcap);
        bytes = Wire.data(origin, 0, sccp);
        sccpAt = find(sccp, 0);
        sccpLength = sccp.length;
        tcapAt = find(tcap, sccpAt);
        tcapLength = tcap.length;
        transactionAt = find(ANY_TRANSACTION, tcapAt);
        isupNumber = kind == Kind.INITIAL_DP || kind == Kind.PREPAID_CALL;
        calledDigitsAt = digitsAt(Wire.sccpAddress(Country.HLR_SSN, anyNumber), sccpAt);
        argumentDigitsAt = digitsAt(isupNumber ? kind.isupNumber(anyNumber) : kind.mapAddress(anyNumber), tcapAt);
    }

    void write(int transaction, long nibbles, byte[] into, int at) {
        System.arraycopy(bytes, 0, into, at, bytes.length);
        into[at + sccpAt - 1] = (byte) Requests.sls(transaction);
        Wire.putInt(into, at + transactionAt, transaction);
        if (calledDigitsAt >= 0) {
            Nibbles.put(into, at + calledDigitsAt, nibbles, digits);
        }
        if (argumentDigitsAt >= 0) {
            Nibbles.put(into, at + argumentDigitsAt, isupNumber ? nibbles : Nibbles.filled(nibbles, digits), digits);
        }
    }

    private int digitsAt(byte[] address, int from) {
        int at = find(address, from);
        return at < 0 ? -1 : at + address.length - Nibbles.octets(digits);
    }

    private int find(byte[] part, int from) {
        for (int at = from; at + part.length <= bytes.length; at++) {
            if (Arrays.equals(bytes, at, at + part.length, part, 0, part.length)) {
                return at;
            }
        }
        return -1;
    }
}
