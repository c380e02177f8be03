package mnpsrf.sigtran.tcap;

import static mnpsrf.sigtran.tcap.TcapMessage.COMPONENT_PORTION;
import static mnpsrf.sigtran.tcap.TcapMessage.CONTEXT_NAME;
import static mnpsrf.sigtran.tcap.TcapMessage.DIALOGUE_PORTION;
import static mnpsrf.sigtran.tcap.TcapMessage.DTID;
import static mnpsrf.sigtran.tcap.TcapMessage.EXTERNAL;
import static mnpsrf.sigtran.tcap.TcapMessage.INTEGER;
import static mnpsrf.sigtran.tcap.TcapMessage.OBJECT_IDENTIFIER;
import static mnpsrf.sigtran.tcap.TcapMessage.SEQUENCE;
import static mnpsrf.sigtran.tcap.TcapMessage.SINGLE_ASN1_TYPE;

import java.util.HexFormat;
import mnpsrf.sigtran.Octets;

/**
 * Starts the one message that answers a Begin or a Continue, and ends its dialogue. Each method leaves the writer where a parameter
 * may follow; {@link BerWriter#finish} completes the message.
 */
public final class TcapReply {
    /** The causes of an abort by TCAP itself. */
    public static final int UNRECOGNIZED_TRANSACTION_ID = 1;

    public static final int RESOURCE_LIMITATION = 4;

    private static final int P_ABORT_CAUSE = 0x4A;
    private static final int AARQ = 0x60;
    private static final int AARE = 0x61;
    private static final int INVOKE_PROBLEM = 0x81;
    private static final int UNRECOGNIZED_OPERATION = 1;
    private static final int MISTYPED_PARAMETER = 2;

    /** Object identifier 0.0.17.773.1.1.1. */
    private static final byte[] DIALOGUE_AS_ID = hex("0607 00118605010101");

    private static final byte[] PROTOCOL_VERSION_1 = hex("8002 0780");

    /** Result accepted; diagnostic from the user, null. */
    private static final byte[] ACCEPTED = hex("A203 020100 A305 A103 020100");

    /** Result reject-permanent; diagnostic from the user, application-context-name-not-supported. */
    private static final byte[] CONTEXT_NOT_SUPPORTED = hex("A203 020101 A305 A103 020102");

    private TcapReply() {}

    /** Starts a made-up Begin, up to the operation code of its invoke. An empty context leaves the dialogue portion out. */
    public static BerWriter begin(BerWriter out, Octets context) {
        out.open(TcapMessage.BEGIN).integer(TcapMessage.OTID, 0x0102_0304);
        if (!context.isEmpty()) {
            out.open(DIALOGUE_PORTION)
                    .open(EXTERNAL)
                    .raw(DIALOGUE_AS_ID)
                    .open(SINGLE_ASN1_TYPE)
                    .open(AARQ)
                    .raw(PROTOCOL_VERSION_1);
            out.open(CONTEXT_NAME)
                    .element(OBJECT_IDENTIFIER, context)
                    .close()
                    .close()
                    .close()
                    .close()
                    .close();
        }
        return out.open(COMPONENT_PORTION).open(TcapMessage.INVOKE).integer(INTEGER, 1);
    }

    public static BerWriter result(BerWriter out, TcapMessage begin) {
        return end(out, begin, TcapMessage.RETURN_RESULT).open(SEQUENCE).integer(INTEGER, begin.code());
    }

    public static BerWriter error(BerWriter out, TcapMessage begin, int errorCode) {
        return end(out, begin, TcapMessage.RETURN_ERROR).integer(INTEGER, errorCode);
    }

    public static BerWriter rejectMistypedParameter(BerWriter out, TcapMessage begin) {
        return end(out, begin, TcapMessage.REJECT).integer(INVOKE_PROBLEM, MISTYPED_PARAMETER);
    }

    public static BerWriter rejectUnrecognizedOperation(BerWriter out, TcapMessage begin) {
        return end(out, begin, TcapMessage.REJECT).integer(INVOKE_PROBLEM, UNRECOGNIZED_OPERATION);
    }

    /** Answers with an operation of our own, as IN does. Each side numbers its invokes by itself. */
    public static BerWriter invoke(BerWriter out, TcapMessage begin, int operation) {
        return components(out, begin)
                .open(TcapMessage.INVOKE)
                .integer(INTEGER, 1)
                .integer(INTEGER, operation);
    }

    /** Aborts the transaction that a peer knows by an id. */
    public static BerWriter abort(BerWriter out, Octets peerId, int cause) {
        return out.open(TcapMessage.ABORT).element(DTID, peerId).integer(P_ABORT_CAUSE, cause);
    }

    /** Refuses the dialogue, and names a context in which the peer may try again. */
    public static BerWriter refuseContext(BerWriter out, TcapMessage begin, Octets supported) {
        out.open(TcapMessage.ABORT).element(DTID, begin.otid);
        return dialogueResponse(out, supported, CONTEXT_NOT_SUPPORTED);
    }

    private static BerWriter end(BerWriter out, TcapMessage begin, int component) {
        return components(out, begin).open(component).integer(INTEGER, begin.invokeId());
    }

    private static BerWriter components(BerWriter out, TcapMessage begin) {
        out.open(TcapMessage.END);
        // A Continue has been accepted already.
        if (begin.type() == TcapMessage.CONTINUE) {
            return out.element(DTID, begin.otid).open(COMPONENT_PORTION);
        }
        if (begin.otid.length() == UsualBegin.OTID_LENGTH && begin.context.length() == UsualBegin.CONTEXT_LENGTH) {
            return acceptUsual(out, begin.otid, begin.context).open(COMPONENT_PORTION);
        }
        out.element(DTID, begin.otid);
        if (!begin.context.isEmpty()) {
            dialogueResponse(out, begin.context, ACCEPTED);
        }
        return out.open(COMPONENT_PORTION);
    }

    /** The dtid and an accepting {@link #dialogueResponse} from a template, since their lengths are always the same. */
    private static BerWriter acceptUsual(BerWriter out, Octets id, Octets context) {
        return out.eight(0x4904_0000_0000_6B2AL | id.number() << 16)
                .eight(0x2828_0607_0011_8605L)
                .eight(0x0101_01A0_1D61_1B80L)
                .eight(0x0207_80A1_0906_0700L | context.at(0))
                .eight(context.number() << 16 | 0xA203)
                .eight(0x0201_00A3_05A1_0302L)
                .octet(1)
                .octet(0);
    }

    private static BerWriter dialogueResponse(BerWriter out, Octets context, byte[] result) {
        out.open(DIALOGUE_PORTION).open(EXTERNAL).raw(DIALOGUE_AS_ID);
        out.open(SINGLE_ASN1_TYPE).open(AARE).raw(PROTOCOL_VERSION_1);
        out.open(CONTEXT_NAME).element(OBJECT_IDENTIFIER, context).close();
        return out.raw(result).close().close().close().close();
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }
}
