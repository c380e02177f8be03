package mnpsrf.bench.load;

import static mnpsrf.bench.load.Wire.getInt;
import static mnpsrf.bench.load.Wire.octet;

import java.util.Arrays;
import java.util.HexFormat;

/** Checks a server's M3UA DATA against what its request must lead to, without allocating. For one thread. */
public final class Replies {
    private static final int BEGIN = 0x62;
    private static final int END = 0x64;
    /** Address indicator, SSN, translation type, numbering plan and nature of address. */
    private static final int ADDRESS_HEADER = 5;

    private static final byte[] TO_HLR = Wire.sccpAddress(Country.HLR_SSN, Country.HLR_TITLE);
    private static final long HLR_NIBBLES = Nibbles.of(Country.HLR_TITLE);
    private static final int WITH_RN = Subscriber.DIGITS + 4;
    private static final int UNKNOWN_E164 = 0x81;

    private final boolean echoed;
    private final Job job;
    private final Requests requests;
    private final byte[] request;

    // The reply in hand, and where its parts start. An address or the data starts at its length octet.
    private byte[] reply = new byte[0];
    private int start;
    private int end;
    private int label;
    private int called;
    private int calling;
    private int data;

    private Replies(boolean echoed, Job job, Numbers numbers) {
        this.echoed = echoed;
        this.job = job;
        requests = new Requests(job, numbers);
        request = new byte[requests.length()];
    }

    /** For a server that does the job. */
    public static Replies of(Job job, Numbers numbers) {
        return new Replies(false, job, numbers);
    }

    /** For a server that sends the job's requests back as they are. */
    public static Replies echoes(Job job, Numbers numbers) {
        return new Replies(true, job, numbers);
    }

    /** Checks one whole message, and returns the sequence number of its request. */
    public int check(byte[] bytes, int at, int length) throws WrongReplyException {
        reply = bytes;
        start = at;
        end = at + length;
        findParts();
        boolean answer =
                !echoed && (job == Job.MIXED ? data + 1 < end && octet(reply, data + 1) == END : job == Job.NPLR);
        int tcap = element(data + 1, answer ? END : BEGIN, answer ? "it is no TCAP End" : "it is no TCAP Begin");
        int transaction = element(value(tcap), answer ? 0x49 : 0x48, "it has no transaction id");
        require(length(transaction) == 4, "its transaction id is not ours");
        int sequence = getInt(reply, value(transaction));
        Subscriber subscriber = requests.write(sequence, request, 0);
        if (echoed) {
            require(Arrays.equals(reply, start, end, request, 0, request.length), "it differs from the request");
            return sequence;
        }
        require(answer == (job.of(sequence) == Job.NPLR), "it is the reply to the other job");
        require(getInt(reply, label) == Country.RELAY_POINT_CODE, "wrong OPC");
        require(octet(reply, label + 11) == Requests.sls(sequence), "wrong SLS");
        if (answer) {
            checkAnswer(subscriber, next(transaction));
        } else {
            checkRelayed(subscriber);
        }
        return sequence;
    }

    /** The same for an SCCP message that has no M3UA around it yet. This one allocates. */
    public int checkSccp(int dpc, int sls, byte[] sccp) throws WrongReplyException {
        byte[] message = Wire.data(Country.RELAY_POINT_CODE, dpc, sls, sccp);
        return check(message, 0, message.length);
    }

    private void checkRelayed(Subscriber subscriber) throws WrongReplyException {
        require(getInt(reply, label + 4) == subscriber.serving.pointCode(), "wrong DPC");
        if (subscriber.serving == Carrier.ALPHA) {
            requireCalled(HLR_NIBBLES, Country.HLR_TITLE.length());
        } else if (subscriber.ported()) {
            long countryCode = subscriber.nibbles & 0xFF;
            requireCalled(
                    countryCode | subscriber.serving.routingNibbles() << 8 | (subscriber.nibbles >>> 8) << 24, WITH_RN);
        } else {
            requireCalled(subscriber.nibbles, Subscriber.DIGITS);
        }
        require(holds(calling, Requests.CALLING, 0, Requests.CALLING.length), "the calling address changed");
        require(holds(data, request, requests.tcapAt, requests.tcapLength), "the user data changed");
    }

    private void requireCalled(long nibbles, int digits) throws WrongReplyException {
        int digitsAt = called + 1 + ADDRESS_HEADER;
        require(
                octet(reply, called) == ADDRESS_HEADER + Nibbles.octets(digits)
                        && Arrays.equals(reply, called + 1, digitsAt, TO_HLR, 0, ADDRESS_HEADER)
                        && Nibbles.get(reply, digitsAt, digits) == nibbles,
                "wrong called address");
    }

    private void checkAnswer(Subscriber subscriber, int afterTransaction) throws WrongReplyException {
        require(getInt(reply, label + 4) == Country.SENDER_POINT_CODE, "wrong DPC");
        require(holds(called, Requests.CALLING, 0, Requests.CALLING.length), "wrong called address");
        int dialogue = element(afterTransaction, 0x6B, "it has no dialogue portion");
        int components = element(next(dialogue), 0x6C, "it has no component");
        int result = element(value(components), 0xA2, "it holds no result");
        int invokeId = element(value(result), 0x02, "it has no invoke id");
        require(length(invokeId) == 1 && reply[value(invokeId)] == Template.INVOKE_ID, "wrong invoke id");
        int sequence = element(next(invokeId), 0x30, "its result is empty");
        int operation = element(value(sequence), 0x02, "it names no operation");
        require(length(operation) == 1 && reply[value(operation)] == Template.SRI, "wrong operation");
        int parameter = element(next(operation), 0xA3, "its result is not of version 3");
        int imsi = element(value(parameter), 0x89, "it has no IMSI");
        require(
                length(imsi) >= 3
                        && (Nibbles.get(reply, value(imsi), 5) & 0xF_FFFF) == subscriber.serving.plmnNibbles(),
                "the IMSI is of the wrong network");
        int roaming = element(next(imsi), 0x04, "it has no roaming number");
        long nibbles = subscriber.serving.routingNibbles() | subscriber.nibbles << 16;
        require(
                length(roaming) == 1 + Nibbles.octets(WITH_RN)
                        && octet(reply, value(roaming)) == UNKNOWN_E164
                        && Nibbles.get(reply, value(roaming) + 1, WITH_RN) == Nibbles.filled(nibbles, WITH_RN),
                "wrong roaming number");
    }

    private void findParts() throws WrongReplyException {
        int parameter = start + Wire.M3UA_HEADER;
        while (parameter + 4 <= end && Wire.getShort(reply, parameter) != Wire.PROTOCOL_DATA) {
            parameter += Wire.padded(Math.max(4, Wire.getShort(reply, parameter + 2)));
        }
        label = parameter + 4;
        int sccp = label + Wire.LABEL;
        require(sccp + 5 <= end, "it has no protocol data");
        require(octet(reply, label + 8) == Wire.SI_SCCP && octet(reply, sccp) == Wire.UDT, "it is no SCCP UDT");
        called = follow(sccp + 2);
        calling = follow(sccp + 3);
        data = follow(sccp + 4);
    }

    private int follow(int pointer) throws WrongReplyException {
        int part = pointer + octet(reply, pointer);
        require(part < end && part + octet(reply, part) < end, "it is cut short");
        return part;
    }

    private boolean holds(int part, byte[] bytes, int from, int length) {
        return Arrays.equals(reply, part + 1, part + 1 + octet(reply, part), bytes, from, from + length);
    }

    /** Requires a whole BER element here. All that the jobs lead to are short enough for a length of one octet. */
    private int element(int at, int tag, String otherwise) throws WrongReplyException {
        require(at + 2 <= end && octet(reply, at) == tag && length(at) < 0x80 && next(at) <= end, otherwise);
        return at;
    }

    private int length(int element) {
        return octet(reply, element + 1);
    }

    private static int value(int element) {
        return element + 2;
    }

    private int next(int element) {
        return value(element) + length(element);
    }

    private void require(boolean condition, String otherwise) throws WrongReplyException {
        if (!condition) {
            throw new WrongReplyException(
                    "bad reply (" + otherwise + "): " + HexFormat.of().formatHex(reply, start, end));
        }
    }
}
