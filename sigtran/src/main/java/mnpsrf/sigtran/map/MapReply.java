package mnpsrf.sigtran.map;

import java.util.Arrays;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;
import org.jspecify.annotations.Nullable;

/** Writes the answer to a MAP request, in the version that was asked. {@link BerWriter#finish} completes it. */
public final class MapReply {
    /** For a result that leaves the portability status out. */
    public static final int NO_STATUS = -1;

    private static final int OCTET_STRING = 0x04;
    private static final int ENUMERATED = 0x0A;
    private static final int SEQUENCE = 0x30;
    private static final int NPDB_MISMATCH = 2;
    private static final int NOT_SC_SUBSCRIBER = 6;

    private static final Octets LOCATION_INFO_RETRIEVAL_V3 = context(MapOperation.SEND_ROUTING_INFO, 3);
    private static final Octets ANY_TIME_INFO_ENQUIRY_V3 = context(MapOperation.ANY_TIME_INTERROGATION, 3);

    /** A RouteingNumber has at most five octets. */
    private static final int MAX_ROUTEING_NUMBER_DIGITS = 10;

    private MapReply() {}

    /**
     * The result of sendRoutingInfo.
     *
     * <pre>
     * versions 1 and 2   30 { 04 imsi   04 roamingNumber }
     * version 3          A3 { 89 imsi   04 roamingNumber   [8C msisdn]   [8D numberPortabilityStatus] }
     * </pre>
     */
    public static void routingInfo(
            BerWriter out,
            TcapMessage begin,
            int version,
            Digits imsi,
            MapAddress roamingNumber,
            @Nullable MapAddress msisdn,
            int portabilityStatus) {
        boolean version3 = version >= 3;
        TcapReply.result(out, begin).open(version3 ? 0xA3 : SEQUENCE);
        out.open(version3 ? 0x89 : OCTET_STRING).tbcd(imsi).close();
        roamingNumber.encode(out, OCTET_STRING);
        if (version3 && msisdn != null) {
            msisdn.encode(out, 0x8C);
        }
        if (version3 && portabilityStatus != NO_STATUS) {
            out.integer(0x8D, portabilityStatus);
        }
    }

    /**
     * The result of an anyTimeInterrogation for portability information. A routing number that is too long is left out.
     *
     * <pre>
     * 30 { 30 { A8 { [80 routeingNumber]   81 imsi   82 msisdn   83 numberPortabilityStatus } } }
     * </pre>
     */
    public static void portabilityInfo(
            BerWriter out, TcapMessage begin, Digits routingNumber, Digits imsi, MapAddress msisdn, int status) {
        TcapReply.result(out, begin).open(SEQUENCE).open(SEQUENCE).open(0xA8);
        if (routingNumber.length() <= MAX_ROUTEING_NUMBER_DIGITS) {
            out.open(0x80).tbcd(routingNumber).close();
        }
        out.open(0x81).tbcd(imsi).close();
        msisdn.encode(out, 0x82);
        out.integer(0x83, status);
    }

    /**
     * The result of sendRoutingInfoForSM, in every version.
     *
     * <pre>
     * 30 { 04 imsi   A0 { 81 networkNode-Number } }
     * </pre>
     */
    public static void routingInfoForSm(BerWriter out, TcapMessage begin, Digits imsi, MapAddress node) {
        node.encode(
                TcapReply.result(out, begin)
                        .open(SEQUENCE)
                        .open(OCTET_STRING)
                        .tbcd(imsi)
                        .close()
                        .open(0xA0),
                0x81);
    }

    public static void error(BerWriter out, TcapMessage begin, int version, MapError error) {
        TcapReply.error(out, begin, error.code);
        if (error == MapError.NPDB_MISMATCH && version >= 3) {
            out.open(SEQUENCE).integer(ENUMERATED, NPDB_MISMATCH);
        } else if (error == MapError.NOT_SC_SUBSCRIBER) {
            // Version 1 has the bare cause.
            (version == 1 ? out : out.open(SEQUENCE)).integer(ENUMERATED, NOT_SC_SUBSCRIBER);
        }
    }

    /** Refuses a sendRoutingInfo or an anyTimeInterrogation in a version that we do not have, and offers version 3. */
    public static void refuseVersion(BerWriter out, TcapMessage begin) {
        boolean interrogation = begin.code() == MapOperation.ANY_TIME_INTERROGATION.code;
        TcapReply.refuseContext(out, begin, interrogation ? ANY_TIME_INFO_ENQUIRY_V3 : LOCATION_INFO_RETRIEVAL_V3);
    }

    static Octets context(MapOperation operation, int version) {
        return context(operation.context, version);
    }

    static Octets context(int number, int version) {
        int arcs = MapRequest.CONTEXT_PREFIX.length;
        byte[] name = Arrays.copyOf(MapRequest.CONTEXT_PREFIX, arcs + 2);
        name[arcs] = (byte) number;
        name[arcs + 1] = (byte) version;
        return Octets.of(name);
    }
}
