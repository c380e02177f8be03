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
    private static final long ROUTER_NIBBLES = Nibbles.of(Country.SMS_ROUTER_TITLE);
    private static final byte[] IN_TRANSIT = Kind.TRANSIT.called("");
    private static final int CONNECT = 20;
    private static final int CONTINUE = 31;
    private static final int ATI = 71;
    private static final int WITH_RN = Subscriber.DIGITS + 4;
    private static final int UNKNOWN_E164 = 0x81;

    /** How a server treats a request. */
    private enum Server {
        RELAY,
        ECHO,
        TITLE_RELAY
    }

    private final Server server;

    private final Requests requests;
    private final byte[] request;

    /** What the two kinds that are edited must become. */
    private final Template editedCall = new Template(Kind.PREPAID_CALL, WITH_RN, Origin.BENCHMARK);

    private final Template editedSms = new Template(Kind.SUBMIT, WITH_RN, Origin.BENCHMARK);

    // The reply in hand, and where its parts start. An address or the data starts at its length octet.
    private byte[] reply = new byte[0];
    private int start;
    private int end;
    private int label;
    private int called;
    private int calling;
    private int data;

    private Replies(Server server, Job job, Numbers numbers) {
        this.server = server;

        requests = new Requests(job, numbers);
        request = new byte[Requests.MAX_LENGTH];
    }

    /** For a server that does the job. */
    public static Replies of(Job job, Numbers numbers) {
        return new Replies(Server.RELAY, job, numbers);
    }

    /** For a server that sends the job's requests back as they are. */
    public static Replies echoes(Job job, Numbers numbers) {
        return new Replies(Server.ECHO, job, numbers);
    }

    /** For a server that looks nothing up, and relays every request to bravo. */
    public static Replies relayedByTitle(Job job, Numbers numbers) {
        return new Replies(Server.TITLE_RELAY, job, numbers);
    }

    /** Checks one whole message, and returns the sequence number of its request. */
    public int check(byte[] bytes, int at, int length) throws WrongReplyException {
        reply = bytes;
        start = at;
        end = at + length;
        findParts();
        require(data + 3 < end, "it has no TCAP message");
        boolean answer = octet(reply, data + 1) == END;
        require(answer || octet(reply, data + 1) == BEGIN, "it is no TCAP Begin or End");
        // After the length, which is of two octets in a long message.
        int transaction = element(
                data + (octet(reply, data + 2) == 0x81 ? 4 : 3), answer ? 0x49 : 0x48, "it has no transaction id");
        require(length(transaction) == 4, "its transaction id is not ours");
        int sequence = getInt(reply, value(transaction));
        Kind kind = requests.kind(sequence);
        Template asked = requests.write(kind, sequence, request, 0);
        if (server == Server.ECHO) {
            require(Arrays.equals(reply, start, end, request, 0, asked.bytes.length), "it differs from the request");
            return sequence;
        }
        require(
                answer == (server == Server.RELAY && kind.reply.isAnswer()),
                answer ? "it is no TCAP Begin" : "it is no TCAP End");
        require(getInt(reply, label) == Country.RELAY_POINT_CODE, "wrong OPC");
        require(octet(reply, label + 11) == Requests.sls(sequence), "wrong SLS");
        if (answer) {
            checkAnswer(kind, requests.subscriber(), next(transaction));
        } else if (kind.reply.isEdit()) {
            Template edited = kind == Kind.SUBMIT ? editedSms : editedCall;
            edited.write(sequence, withRoutingNumber(requests.subscriber()), request, 0);
            require(getInt(reply, label + 4) == Country.HLR_POINT_CODE, "wrong DPC");
            require(
                    end - label - Wire.LABEL >= edited.sccpLength
                            && Arrays.equals(
                                    reply,
                                    label + Wire.LABEL,
                                    label + Wire.LABEL + edited.sccpLength,
                                    request,
                                    edited.sccpAt,
                                    edited.sccpAt + edited.sccpLength),
                    "it is not the request with the routing number in its dialled number");
        } else {
            checkDestination(kind, requests.subscriber());
            require(holds(calling, asked.calling, 0, asked.calling.length), "the calling address changed");
            require(holds(data, request, asked.tcapAt, asked.tcapLength), "the user data changed");
        }
        return sequence;
    }

    /** The same for an SCCP message that has no M3UA around it yet. This one allocates. */
    public int checkSccp(int dpc, int sls, byte[] sccp) throws WrongReplyException {
        byte[] message = Wire.data(Country.RELAY_POINT_CODE, dpc, sls, sccp);
        return check(message, 0, message.length);
    }

    private void checkDestination(Kind kind, Subscriber subscriber) throws WrongReplyException {
        Carrier to = server == Server.TITLE_RELAY || kind == Kind.TRANSIT ? Carrier.BRAVO : subscriber.serving;
        require(getInt(reply, label + 4) == to.pointCode(), "wrong DPC");
        if (kind == Kind.TRANSIT) {
            require(holds(called, IN_TRANSIT, 0, IN_TRANSIT.length), "wrong called address");
        } else if (server == Server.TITLE_RELAY) {
            requireCalled(subscriber.nibbles, Subscriber.DIGITS);
        } else if (kind == Kind.SM_FROM_OUTSIDE) {
            requireCalled(ROUTER_NIBBLES, Country.SMS_ROUTER_TITLE.length());
        } else if (subscriber.serving == Carrier.ALPHA) {
            requireCalled(HLR_NIBBLES, Country.HLR_TITLE.length());
        } else if (subscriber.ported()) {
            long countryCode = subscriber.nibbles & 0xFF;
            requireCalled(
                    countryCode | subscriber.serving.routingNibbles() << 8 | (subscriber.nibbles >>> 8) << 24, WITH_RN);
        } else {
            requireCalled(subscriber.nibbles, Subscriber.DIGITS);
        }
    }

    private void requireCalled(long nibbles, int digits) throws WrongReplyException {
        int digitsAt = called + 1 + ADDRESS_HEADER;
        require(
                octet(reply, called) == ADDRESS_HEADER + Nibbles.octets(digits)
                        && Arrays.equals(reply, called + 1, digitsAt, TO_HLR, 0, ADDRESS_HEADER)
                        && Nibbles.get(reply, digitsAt, digits) == nibbles,
                "wrong called address");
    }

    private void checkAnswer(Kind kind, Subscriber subscriber, int afterTransaction) throws WrongReplyException {
        require(getInt(reply, label + 4) == Country.SENDER_POINT_CODE, "wrong DPC");
        require(holds(called, Requests.CALLING, 0, Requests.CALLING.length), "wrong called address");
        int dialogue = element(afterTransaction, 0x6B, "it has no dialogue portion");
        int components = element(next(dialogue), 0x6C, "it has no component");
        if (kind == Kind.INITIAL_DP) {
            checkInstruction(subscriber, element(value(components), 0xA1, "it holds no instruction"));
            return;
        }
        int result = element(value(components), 0xA2, "it holds no result");
        int invokeId = element(value(result), 0x02, "it has no invoke id");
        require(length(invokeId) == 1 && reply[value(invokeId)] == Kind.INVOKE_ID, "wrong invoke id");
        int sequence = element(next(invokeId), 0x30, "its result is empty");
        int operation = element(value(sequence), 0x02, "it names no operation");
        require(
                length(operation) == 1 && reply[value(operation)] == (kind == Kind.ATI ? ATI : Kind.SRI_OPERATION),
                "wrong operation");
        if (kind == Kind.ATI) {
            int subscriberInfo = element(
                    value(element(next(operation), 0x30, "it has no result")), 0x30, "it has no subscriberInfo");
            int routingNumber = element(
                    value(element(value(subscriberInfo), 0xA8, "it has no mnpInfoRes")),
                    0x80,
                    "it has no routing number");
            require(
                    length(routingNumber) == 2
                            && Nibbles.get(reply, value(routingNumber), 4) == subscriber.serving.routingNibbles(),
                    "wrong routing number");
        } else if (kind == Kind.SRI_V2) {
            checkRoamingNumber(subscriber, element(next(operation), 0x30, "its result is not of version 2"), 0x04);
        } else {
            checkRoamingNumber(subscriber, element(next(operation), 0xA3, "its result is not of version 3"), 0x89);
        }
    }

    private void checkInstruction(Subscriber subscriber, int invoke) throws WrongReplyException {
        int operation =
                element(next(element(value(invoke), 0x02, "it has no invoke id")), 0x02, "it names no operation");
        require(reply[value(operation)] == (subscriber.ported() ? CONNECT : CONTINUE), "wrong instruction");
        if (subscriber.ported()) {
            int address =
                    element(value(element(next(operation), 0x30, "it has no argument")), 0xA0, "it has no destination");
            int number = element(value(address), 0x04, "it has no number");
            require(
                    length(number) == 2 + Nibbles.octets(WITH_RN)
                            && Nibbles.get(reply, value(number) + 2, WITH_RN) == withRoutingNumber(subscriber),
                    "wrong number to connect to");
        }
    }

    private static long withRoutingNumber(Subscriber subscriber) {
        return subscriber.serving.routingNibbles() | subscriber.nibbles << 16;
    }

    private void checkRoamingNumber(Subscriber subscriber, int parameter, int imsiTag) throws WrongReplyException {
        int imsi = element(value(parameter), imsiTag, "it has no IMSI");
        require(
                length(imsi) >= 3
                        && (Nibbles.get(reply, value(imsi), 5) & 0xF_FFFF) == subscriber.serving.plmnNibbles(),
                "the IMSI is of the wrong network");
        int roaming = element(next(imsi), 0x04, "it has no roaming number");
        long nibbles = withRoutingNumber(subscriber);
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
        require(sccp + 6 <= end, "it has no protocol data");
        int type = octet(reply, sccp);
        require(
                octet(reply, label + 8) == Wire.SI_SCCP && (type == Wire.UDT || type == Wire.XUDT),
                "it is no SCCP UDT or XUDT");
        int pointers = sccp + (type == Wire.UDT ? 2 : 3);
        called = follow(pointers);
        calling = follow(pointers + 1);
        data = follow(pointers + 2);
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
