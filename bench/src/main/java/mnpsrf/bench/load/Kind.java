package mnpsrf.bench.load;

import static mnpsrf.bench.load.Wire.ber;
import static mnpsrf.bench.load.Wire.hex;
import static mnpsrf.bench.load.Wire.octets;

import java.util.Arrays;
import java.util.Collections;

/** A kind of request, with its share of the realistic job in 32nds. */
enum Kind {
    SM(5, Reply.RELAYED, 3, Form.USUAL),
    SM_V2(3, Reply.RELAYED, 2, Form.USUAL),
    SM_V1(1, Reply.RELAYED, 1, Form.USUAL),
    SM_XUDT(2, Reply.RELAYED, 3, Form.XUDT),
    SM_INDEFINITE(2, Reply.RELAYED, 3, Form.INDEFINITE),
    /** From another network's SMSC, for a number that we serve. */
    SM_FROM_OUTSIDE(2, Reply.TO_SMS_ROUTER, 3, Form.USUAL),
    SRI(3, Reply.ROAMING_NUMBER, 3, Form.USUAL),
    SRI_V2(1, Reply.OLD_ROAMING_NUMBER, 2, Form.USUAL),
    SRI_XUDT(1, Reply.ROAMING_NUMBER, 3, Form.XUDT),
    SRI_INDEFINITE(1, Reply.ROAMING_NUMBER, 3, Form.INDEFINITE),
    ATI(2, Reply.PORTABILITY, 3, Form.USUAL),
    INITIAL_DP(4, Reply.CONNECT, 2, Form.USUAL),
    /** A short message on its way to another network's switch. */
    TRANSIT(5, Reply.UNCHANGED, 3, Form.USUAL),
    /** The last two are for numbers that have ported to another network. */
    PREPAID_CALL(0, Reply.EDITED_CALL, 2, Form.USUAL),
    SUBMIT(0, Reply.EDITED_SMS, 3, Form.USUAL);

    /** What a request must lead to. */
    enum Reply {
        RELAYED,
        TO_SMS_ROUTER,
        UNCHANGED,
        ROAMING_NUMBER,
        OLD_ROAMING_NUMBER,
        PORTABILITY,
        CONNECT,
        EDITED_CALL,
        EDITED_SMS;

        boolean isEdit() {
            return this == EDITED_CALL || this == EDITED_SMS;
        }

        boolean isAnswer() {
            return !isEdit() && this != RELAYED && this != TO_SMS_ROUTER && this != UNCHANGED;
        }
    }

    enum Form {
        USUAL,
        XUDT,
        INDEFINITE
    }

    static final int SRI_OPERATION = 22;
    static final int INVOKE_ID = 1;
    static final int LOCATION_INFO_RETRIEVAL = 5;

    private static final Kind[] BY_SHARE = Arrays.stream(values())
            .flatMap(kind -> Collections.nCopies(kind.share, kind).stream())
            .toArray(Kind[]::new);

    final Reply reply;
    final Form form;

    private final int share;
    private final int version;

    Kind(int share, Reply reply, int version, Form form) {
        this.share = share;
        this.reply = reply;
        this.version = version;
        this.form = form;
    }

    /** Of a job's message. It goes by bits that the choice of the number does not use. */
    static Kind of(Job job, int sequence) {
        return switch (job) {
            case RELAY -> SM;
            case NPLR -> SRI;
            case MIXED -> (Numbers.mix(sequence) & (1 << 20)) == 0 ? SM : SRI;
            case EDIT -> (Numbers.mix(sequence) & (1 << 20)) == 0 ? PREPAID_CALL : SUBMIT;
            case REALISTIC -> BY_SHARE[(int) (Numbers.mix(sequence) >>> 20) & (BY_SHARE.length - 1)];
        };
    }

    byte[] called(String number) {
        return switch (reply) {
            case UNCHANGED -> Wire.sccpAddress(Country.MSC_SSN, Country.TRANSIT_TITLE);
            case EDITED_CALL -> Wire.sccpAddress(Country.CAP_SSN, Country.SCP_TITLE);
            case EDITED_SMS -> Wire.sccpAddress(Country.MSC_SSN, Country.SMSC_TITLE);
            case CONNECT -> Wire.sccpAddress(Country.CAP_SSN, Country.RELAY_TITLE);
            default -> Wire.sccpAddress(Country.HLR_SSN, number);
        };
    }

    /** A TCAP Begin. Version 1 has no dialogue portion. */
    byte[] begin(byte[] transaction, String number, String sender) {
        byte[] aarq = ber(0x60, hex("80020780"), ber(0xA1, ber(0x06, context())));
        byte[] dialogue =
                version == 1 ? new byte[0] : wrap(0x6B, wrap(0x28, ber(0x06, hex("00118605010101")), ber(0xA0, aarq)));
        byte[] invoke = wrap(0xA1, ber(0x02, octets(INVOKE_ID)), invocation(number, Wire.mapAddress(sender)));
        return wrap(0x62, ber(0x48, transaction), dialogue, wrap(0x6C, invoke));
    }

    private byte[] context() {
        return switch (reply) {
            case RELAYED, TO_SMS_ROUTER -> octets(4, 0, 0, 1, 0, 20, version);
            case ROAMING_NUMBER, OLD_ROAMING_NUMBER -> octets(4, 0, 0, 1, 0, LOCATION_INFO_RETRIEVAL, version);
            case PORTABILITY -> octets(4, 0, 0, 1, 0, 29, version);
            case UNCHANGED -> octets(4, 0, 0, 1, 0, 25, version);
            case EDITED_SMS -> octets(4, 0, 0, 1, 0, 21, version);
            case CONNECT, EDITED_CALL -> octets(4, 0, 0, 1, 0, 50, version - 1);
        };
    }

    /** The operation and its argument. */
    private byte[] invocation(String number, byte[] sender) {
        byte[] msisdn = mapAddress(number);
        return switch (reply) {
            // sm-RP-PRI and serviceCentreAddress
            case RELAYED, TO_SMS_ROUTER -> invocation(45, ber(0x80, msisdn), hex("8101ff"), ber(0x82, sender));
            // interrogationType basicCall and gmsc-OrGsmSCF-Address
            case ROAMING_NUMBER -> invocation(SRI_OPERATION, ber(0x80, msisdn), hex("830100"), ber(0x86, sender));
            case OLD_ROAMING_NUMBER -> invocation(SRI_OPERATION, ber(0x80, msisdn));
            // mnpRequestedInfo and gsmSCF-Address
            case PORTABILITY -> invocation(71, ber(0xA0, ber(0x81, msisdn)), hex("a1028700"), ber(0x83, sender));
            // serviceKey, calledPartyNumber, callingPartyNumber, callingPartysCategory, eventTypeBCSM, iMSI and
            // mscAddress
            case CONNECT, EDITED_CALL ->
                invocation(
                        0,
                        hex("800165"),
                        ber(0x82, isupNumber(number)),
                        ber(0x83, Wire.isupNumber(Country.SENDER_TITLE)),
                        hex("85010a9c01029f320800010100000000f1"),
                        hex("9f3707"),
                        sender);
            // The service centre, a sender of ours, and an SMS-SUBMIT of 60 characters
            case EDITED_SMS ->
                invocation(
                        46,
                        ber(0x84, Wire.mapAddress(Country.SMSC_TITLE)),
                        ber(0x82, Wire.mapAddress(Country.SUBMITTER)),
                        ber(0x04, octets(1, 7, number.length()), msisdn, octets(0, 0, 60), new byte[53]));
            // An IMSI, the service centre, and an SMS-DELIVER of 60 characters
            case UNCHANGED ->
                invocation(
                        44,
                        hex("800800012000000000f1"),
                        ber(0x84, sender),
                        ber(0x04, hex("040b911602000001f1000062101100000000"), octets(60), new byte[53]));
        };
    }

    /** A number that has been edited has a routing number in front, and is of unknown nature. */
    byte[] mapAddress(String number) {
        byte[] address = Wire.mapAddress(number);
        if (isEdited(number)) {
            address[0] = (byte) 0x81;
        }
        return address;
    }

    byte[] isupNumber(String number) {
        byte[] address = Wire.isupNumber(number);
        if (isEdited(number)) {
            address[0] = (byte) ((address[0] & 0x80) | 2);
        }
        return address;
    }

    private boolean isEdited(String number) {
        return reply.isEdit() && number.length() > Subscriber.DIGITS;
    }

    private byte[] invocation(int operation, byte[]... argument) {
        return Wire.join(ber(0x02, octets(operation)), wrap(0x30, argument));
    }

    private byte[] wrap(int tag, byte[]... contents) {
        return form == Form.INDEFINITE
                ? Wire.join(octets(tag, 0x80), Wire.join(contents), octets(0, 0))
                : ber(tag, contents);
    }
}
