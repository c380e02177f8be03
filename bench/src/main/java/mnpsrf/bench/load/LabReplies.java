package mnpsrf.bench.load;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.TcapMessage;

/** Sorts what a lab system sends back. Its configuration is unknown, so no reply is wrong. It allocates nothing. */
final class LabReplies {
    static final long NOT_A_REPLY = -1;
    private static final int CODES = 256;

    private enum Kind {
        RELAYED,
        RESULT,
        ERROR,
        REJECT,
        ABORT,
        RETURNED,
        OTHER
    }

    private final M3uaMessage m3ua = new M3uaMessage();
    private final RoutingLabel label = new RoutingLabel();
    private final Octets sccp = new Octets();
    private final Unitdata message = new Unitdata();
    private final TcapMessage tcap = new TcapMessage();
    private final long[][] counts = new long[Kind.values().length][CODES];

    /** Returns the transaction id of the request that a message follows from. */
    long read(Octets data) {
        if (m3ua.decode(data.array(), data.offset(), data.length()) != null
                || m3ua.protocolData(label, sccp) != null
                || message.decode(sccp.array(), sccp.offset(), sccp.length()) != Unitdata.Reading.OK
                || !tcap.decode(message.data)) {
            return NOT_A_REPLY;
        }
        Octets id = tcap.type() == TcapMessage.BEGIN ? tcap.otid : tcap.dtid;
        return id.length() == 4 ? Integer.toUnsignedLong(Wire.getInt(id.array(), id.offset())) : NOT_A_REPLY;
    }

    /** Counts the message that was read last. */
    void count() {
        Kind kind = kind();
        int code = kind == Kind.RETURNED ? message.classOrCause : kind == Kind.ERROR ? tcap.code() : 0;
        counts[kind.ordinal()][code & (CODES - 1)]++;
    }

    private Kind kind() {
        if (message.type.isService()) {
            return Kind.RETURNED;
        }
        if (tcap.type() == TcapMessage.BEGIN) {
            return Kind.RELAYED;
        }
        return switch (tcap.component()) {
            case TcapMessage.RETURN_RESULT -> Kind.RESULT;
            case TcapMessage.RETURN_ERROR -> Kind.ERROR;
            case TcapMessage.REJECT -> Kind.REJECT;
            default -> tcap.type() == TcapMessage.ABORT ? Kind.ABORT : Kind.OTHER;
        };
    }

    Map<String, Long> outcomes() {
        Map<String, Long> outcomes = new LinkedHashMap<>();
        for (Kind kind : Kind.values()) {
            for (int code = 0; code < CODES; code++) {
                if (counts[kind.ordinal()][code] > 0) {
                    String suffix = kind == Kind.RETURNED || kind == Kind.ERROR ? "-" + code : "";
                    outcomes.put(kind.name().toLowerCase(Locale.ROOT) + suffix, counts[kind.ordinal()][code]);
                }
            }
        }
        return outcomes;
    }
}
