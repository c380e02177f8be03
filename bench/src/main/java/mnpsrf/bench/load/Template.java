package mnpsrf.bench.load;

import static mnpsrf.bench.load.Wire.ber;
import static mnpsrf.bench.load.Wire.hex;
import static mnpsrf.bench.load.Wire.octets;

import java.util.Arrays;

/** A request for numbers of one length, in M3UA DATA, and the places where each message's values go. */
final class Template {
    static final int SRI = 22;
    static final int INVOKE_ID = 1;
    static final int MSC_SSN = 8;
    static final int LOCATION_INFO_RETRIEVAL = 5;
    private static final int SHORT_MSG_GATEWAY = 20;
    private static final int SRI_FOR_SM = 45;

    final byte[] bytes;
    final int sccpAt;
    final int sccpLength;
    final int tcapAt;
    final int tcapLength;
    private final int digits;
    private final int calledDigitsAt;
    private final int transactionAt;
    private final int msisdnAt;

    Template(Job job, int digits, Origin origin) {
        this.digits = digits;
        // No title has this digit, so it is found only where the number goes.
        String anyNumber = "e".repeat(digits);
        byte[] msisdn = ber(0x80, Wire.mapAddress(anyNumber));
        byte[] tcap = begin(job, msisdn, Wire.mapAddress(origin.title()));
        byte[] called = Wire.sccpAddress(Country.HLR_SSN, anyNumber);
        byte[] sccp = Wire.udt(called, Wire.sccpAddress(MSC_SSN, origin.title()), tcap);
        bytes = Wire.data(origin, 0, sccp);
        sccpAt = find(sccp);
        sccpLength = sccp.length;
        tcapAt = find(tcap);
        tcapLength = tcap.length;
        calledDigitsAt = find(called) + called.length - Nibbles.octets(digits);
        transactionAt = tcapAt + 4;
        msisdnAt = find(msisdn) + 3;
    }

    void write(int transaction, long nibbles, byte[] into, int at) {
        System.arraycopy(bytes, 0, into, at, bytes.length);
        into[at + sccpAt - 1] = (byte) Requests.sls(transaction);
        Nibbles.put(into, at + calledDigitsAt, nibbles, digits);
        Wire.putInt(into, at + transactionAt, transaction);
        Nibbles.put(into, at + msisdnAt, Nibbles.filled(nibbles, digits), digits);
    }

    private static byte[] begin(Job job, byte[] msisdn, byte[] sender) {
        if (job == Job.NPLR) {
            // interrogationType basicCall and gmsc-OrGsmSCF-Address
            return begin(LOCATION_INFO_RETRIEVAL, SRI, ber(0x30, msisdn, hex("830100"), ber(0x86, sender)));
        }
        // sm-RP-PRI and serviceCentreAddress
        return begin(SHORT_MSG_GATEWAY, SRI_FOR_SM, ber(0x30, msisdn, hex("8101ff"), ber(0x82, sender)));
    }

    private static byte[] begin(int context, int operation, byte[] argument) {
        byte[] aarq = ber(0x60, hex("80020780"), ber(0xA1, ber(0x06, octets(4, 0, 0, 1, 0, context, 3))));
        byte[] dialogue = ber(0x6B, ber(0x28, ber(0x06, hex("00118605010101")), ber(0xA0, aarq)));
        byte[] invoke = ber(0xA1, ber(0x02, octets(INVOKE_ID)), ber(0x02, octets(operation)), argument);
        return ber(0x62, ber(0x48, new byte[4]), dialogue, ber(0x6C, invoke));
    }

    private int find(byte[] part) {
        int at = 0;
        while (!Arrays.equals(bytes, at, at + part.length, part, 0, part.length)) {
            at++;
        }
        return at;
    }
}
