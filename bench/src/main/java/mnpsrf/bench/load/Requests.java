package mnpsrf.bench.load;

import static mnpsrf.bench.load.Wire.ber;
import static mnpsrf.bench.load.Wire.hex;
import static mnpsrf.bench.load.Wire.octets;

import java.util.Arrays;

/**
 * Writes a job's M3UA DATA messages by patching a template. A message follows from its sequence number alone, which is
 * also its TCAP transaction id. For one thread.
 */
public final class Requests {
    /** ITU's 4-bit field. */
    public static final int SLS_VALUES = 16;

    static final int SRI = 22;
    private static final int SRI_FOR_SM = 45;
    private static final int LOCATION_INFO_RETRIEVAL = 5;
    private static final int SHORT_MSG_GATEWAY = 20;
    private static final int MSC_SSN = 8;
    static final int INVOKE_ID = 1;
    static final byte[] CALLING = Wire.sccpAddress(MSC_SSN, Country.SENDER_TITLE);

    // Stand where the values of each message go.
    private static final String ANY_NUMBER = "99999999999";
    private static final byte[] ANY_TRANSACTION = hex("eeeeeeee");

    private final Job job;
    private final Numbers numbers;
    private final Subscriber subscriber = new Subscriber();
    private final byte[] template;
    private final int calledDigitsAt;
    private final int transactionAt;
    private final int msisdnAt;
    private final int sccpLength;
    private final int sccpAt;
    final int tcapAt;
    final int tcapLength;

    public Requests(Job job, Numbers numbers) {
        this.job = job;
        this.numbers = numbers;
        byte[] tcap = begin(job);
        byte[] called = Wire.sccpAddress(Country.HLR_SSN, ANY_NUMBER);
        byte[] sccp = Wire.udt(called, CALLING, tcap);
        template = Wire.data(Country.SENDER_POINT_CODE, Country.RELAY_POINT_CODE, 0, sccp);
        sccpAt = find(sccp);
        sccpLength = sccp.length;
        tcapAt = find(tcap);
        tcapLength = tcap.length;
        calledDigitsAt = find(called) + called.length - Nibbles.octets(Subscriber.DIGITS);
        transactionAt = find(ANY_TRANSACTION);
        msisdnAt = find(Wire.mapAddress(ANY_NUMBER)) + 1;
    }

    /** The size of every message. */
    public int length() {
        return template.length;
    }

    /** Where in a message its SCCP part starts. */
    public int sccpOffset() {
        return sccpAt;
    }

    public int sccpLength() {
        return sccpLength;
    }

    /** Writes a message, and returns whom it asks for, which holds until the next call. */
    public Subscriber write(int sequence, byte[] into, int at) {
        numbers.pick(job, sequence, subscriber);
        System.arraycopy(template, 0, into, at, template.length);
        into[at + sccpAt - 1] = (byte) sls(sequence);
        Nibbles.put(into, at + calledDigitsAt, subscriber.nibbles, Subscriber.DIGITS);
        Wire.putInt(into, at + transactionAt, sequence);
        Nibbles.put(into, at + msisdnAt, Nibbles.filled(subscriber.nibbles, Subscriber.DIGITS), Subscriber.DIGITS);
        return subscriber;
    }

    public static int sls(int sequence) {
        return sequence & (SLS_VALUES - 1);
    }

    private static byte[] begin(Job job) {
        byte[] msisdn = ber(0x80, Wire.mapAddress(ANY_NUMBER));
        byte[] sender = Wire.mapAddress(Country.SENDER_TITLE);
        return switch (job) {
            // sm-RP-PRI and serviceCentreAddress
            case RELAY -> begin(SHORT_MSG_GATEWAY, SRI_FOR_SM, ber(0x30, msisdn, hex("8101ff"), ber(0x82, sender)));
            // interrogationType basicCall and gmsc-OrGsmSCF-Address
            case NPLR -> begin(LOCATION_INFO_RETRIEVAL, SRI, ber(0x30, msisdn, hex("830100"), ber(0x86, sender)));
        };
    }

    private static byte[] begin(int context, int operation, byte[] argument) {
        byte[] aarq = ber(0x60, hex("80020780"), ber(0xA1, ber(0x06, octets(4, 0, 0, 1, 0, context, 3))));
        byte[] dialogue = ber(0x6B, ber(0x28, ber(0x06, hex("00118605010101")), ber(0xA0, aarq)));
        byte[] invoke = ber(0xA1, ber(0x02, octets(INVOKE_ID)), ber(0x02, octets(operation)), argument);
        return ber(0x62, ber(0x48, ANY_TRANSACTION), dialogue, ber(0x6C, invoke));
    }

    private int find(byte[] part) {
        int at = 0;
        while (!Arrays.equals(template, at, at + part.length, part, 0, part.length)) {
            at++;
        }
        return at;
    }
}
