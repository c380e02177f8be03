package mnpsrf.sigtran.inap;

import java.util.HexFormat;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;

/** Writes the End that answers an InitialDP. {@link BerWriter#finish} completes it. */
public final class InReply {
    public static final int MISSING_PARAMETER = 7;
    public static final int SYSTEM_FAILURE = 11;
    public static final int TASK_REFUSED = 12;
    public static final int UNEXPECTED_DATA_VALUE = 15;

    private static final int CONNECT = 20;
    private static final int RELEASE_CALL = 22;
    private static final int CONTINUE = 31;
    private static final int OCTET_STRING = 0x04;
    private static final int ENUMERATED = 0x0A;

    private static final Octets CS1 = context("04000101010000");
    private static final Octets CAP_4 = context("04000001170304");

    /** ETSI's CS1, that of Q.1218, and CAP 1 to 4. */
    private static final Octets[] CONTEXTS = {
        CS1,
        context("00118942010000"),
        context("04000001003200"),
        context("04000001003201"),
        context("04000001150304"),
        CAP_4
    };

    private InReply() {}

    /** A dialogue that names no context is taken for CS1. */
    public static boolean isKnownContext(Octets context) {
        for (Octets known : CONTEXTS) {
            if (known.sameAs(context)) {
                return true;
            }
        }
        return context.isEmpty();
    }

    public static void refuseContext(BerWriter out, TcapMessage begin, boolean cap) {
        TcapReply.refuseContext(out, begin, cap ? CAP_4 : CS1);
    }

    public static void connect(BerWriter out, TcapMessage begin, IsupNumber destination) {
        destination.encode(TcapReply.invoke(out, begin, CONNECT).open(0x30).open(0xA0), OCTET_STRING);
    }

    public static void continueCall(BerWriter out, TcapMessage begin) {
        TcapReply.invoke(out, begin, CONTINUE);
    }

    /** Takes a cause value of Q.850. */
    public static void releaseCall(BerWriter out, TcapMessage begin, int cause) {
        TcapReply.invoke(out, begin, RELEASE_CALL)
                .open(OCTET_STRING)
                .octet(0x80)
                .octet(0x80 | cause);
    }

    public static void error(BerWriter out, TcapMessage begin, int code) {
        TcapReply.error(out, begin, code);
        if (code == SYSTEM_FAILURE || code == TASK_REFUSED) {
            // unavailableResources, and generic.
            out.integer(ENUMERATED, 0);
        }
    }

    private static Octets context(String hex) {
        return Octets.of(HexFormat.of().parseHex(hex));
    }
}
