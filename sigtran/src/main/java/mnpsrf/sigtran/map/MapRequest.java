package mnpsrf.sigtran.map;

import java.util.Arrays;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;
import org.jspecify.annotations.Nullable;

/** The request that opens a MAP dialogue. It reads only what routing needs, so odd fields elsewhere do no harm. */
public final class MapRequest {
    /** 0.4.0.0.1.0, which the context's number and version follow. */
    static final byte[] CONTEXT_PREFIX = {4, 0, 0, 1, 0};

    private static final long CONTEXT_ARCS = Octets.of(CONTEXT_PREFIX).number();
    private static final int SEQUENCE = 0x30;
    static final int OR_INTERROGATION = 0x84;
    static final int REQUESTED_INFO = 0xA1;
    static final int MNP_REQUESTED_INFO = 0x87;

    private final MapAddress msisdn = new MapAddress();
    private final BerReader reader = new BerReader();
    private final Octets view = new Octets();
    private int version;
    private boolean versionNamed;
    private boolean hasMsisdn;
    private boolean optimalRouting;
    private boolean portabilityRequested;

    /**
     * Returns the operation, or null if this is no Begin that invokes one of ours. The context decides, since other
     * protocols use the same operation codes.
     */
    public @Nullable MapOperation decode(TcapMessage tcap) {
        hasMsisdn = false;
        optimalRouting = false;
        portabilityRequested = false;
        if (tcap.type() != TcapMessage.BEGIN || tcap.component() != TcapMessage.INVOKE) {
            return null;
        }
        MapOperation operation = MapOperation.of(tcap.code());
        if (operation == null || !readVersion(tcap.context, operation)) {
            return null;
        }
        if (reader.wrap(tcap.parameter).next()) {
            readArgument(operation, tcap.parameter);
        }
        return operation;
    }

    /** For a Begin with no component, whose request follows in a Continue: the operation that its context is for. */
    public static @Nullable MapOperation announcedBy(TcapMessage tcap) {
        boolean announces =
                tcap.type() == TcapMessage.BEGIN && tcap.component() == TcapMessage.NONE && isMap(tcap.context);
        return announces ? MapOperation.inContext(tcap.context.at(CONTEXT_PREFIX.length)) : null;
    }

    /**
     * Whether a Begin could get an HLR to perform an operation: it invokes it in any component, or leaves that to a
     * Continue under the operation's context. A guard needs this, where routing needs the first invoke alone.
     */
    public static boolean mayLeadTo(TcapMessage begin, MapOperation operation) {
        if (begin.context.isEmpty()) {
            return begin.invokes(operation.code);
        }
        if (!isMap(begin.context)) {
            return false;
        }
        // reportSM-DeliveryStatus shares its context with sendRoutingInfoForSM.
        boolean forAnother = begin.component() == TcapMessage.INVOKE
                && begin.code() == MapOperation.REPORT_SM_DELIVERY_STATUS.code
                && operation == MapOperation.SEND_ROUTING_INFO_FOR_SM;
        return begin.invokes(operation.code)
                || (begin.context.at(CONTEXT_PREFIX.length) == operation.context && !forAnother);
    }

    static boolean isMap(Octets context) {
        return context.length() == CONTEXT_PREFIX.length + 2 && context.number() >>> 16 == CONTEXT_ARCS;
    }

    /** Whether the start of a TCAP message could be that of a sendRoutingInfo or an anyTimeInterrogation: a Begin that shows no other MAP context. */
    public static boolean mayBeForTheNplr(Octets start) {
        if (start.isEmpty() || start.at(0) != TcapMessage.BEGIN) {
            return false;
        }
        int arcs = CONTEXT_PREFIX.length;
        for (int at = start.offset(); at + arcs < start.end(); at++) {
            if (Arrays.equals(start.array(), at, at + arcs, CONTEXT_PREFIX, 0, arcs)) {
                int context = start.array()[at + arcs];
                return context == MapOperation.SEND_ROUTING_INFO.context
                        || context == MapOperation.ANY_TIME_INTERROGATION.context;
            }
        }
        return true;
    }

    private boolean readVersion(Octets context, MapOperation operation) {
        versionNamed = !context.isEmpty();
        version = 1;
        if (!versionNamed) {
            return true;
        }
        int arcs = CONTEXT_PREFIX.length;
        if (!isMap(context)) {
            return false;
        }
        version = context.at(arcs + 1);
        return context.at(arcs) == operation.context;
    }

    private void readArgument(MapOperation operation, Octets parameter) {
        if (operation == MapOperation.SEND_IMSI) {
            readMsisdn(reader.tag() == operation.msisdnTag);
        } else if (reader.tag() != SEQUENCE) {
            return;
        } else if (operation.identityTag != 0) {
            readMsisdn(
                    reader.enter().find(operation.identityTag) && reader.enter().find(operation.msisdnTag));
        } else {
            readMsisdn(reader.enter().find(operation.msisdnTag));
        }
        if (operation == MapOperation.SEND_ROUTING_INFO) {
            // From the top again: even a request with no number is not ours to answer if it is for optimal routing.
            optimalRouting = reader.restart().find(OR_INTERROGATION);
        } else if (operation == MapOperation.ANY_TIME_INTERROGATION) {
            portabilityRequested = reader.wrap(parameter).next()
                    && reader.enter().find(REQUESTED_INFO)
                    && reader.enter().find(MNP_REQUESTED_INFO);
        }
    }

    private void readMsisdn(boolean found) {
        hasMsisdn = found;
        if (found) {
            reader.value(view);
        }
    }

    /** 1 if the dialogue names no context. */
    public int version() {
        return version;
    }

    /** Whether it is version 1, which names no context, or names version 2 or 3. */
    public boolean isKnownVersion() {
        return !versionNamed || version == 2 || version == 3;
    }

    /** The subscriber's number, if {@link #hasMsisdn}. It is unpacked only now, since most requests go by their address. */
    public MapAddress msisdn() {
        msisdn.decode(view);
        return msisdn;
    }

    public boolean hasMsisdn() {
        return hasMsisdn;
    }

    /** Whether a sendRoutingInfo has or-Interrogation, which makes it not call-related. */
    public boolean isOptimalRouting() {
        return optimalRouting;
    }

    /** Whether an anyTimeInterrogation has mnpRequestedInfo. */
    public boolean isPortabilityRequested() {
        return portabilityRequested;
    }
}
