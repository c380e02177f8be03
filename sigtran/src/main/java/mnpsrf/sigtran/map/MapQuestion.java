package mnpsrf.sigtran.map;

import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapReply;

/** Writes the Begin of a MAP request, with no more in it than routing reads. It is never sent to a network. */
public final class MapQuestion {
    /** What sets a request apart from the usual one of its operation. */
    public enum Variant {
        PLAIN,
        OPTIMAL_ROUTING,
        PORTABILITY
    }

    private MapQuestion() {}

    public static void write(BerWriter out, MapOperation operation, Variant variant, MapAddress msisdn) {
        Octets context = MapReply.context(operation, operation == MapOperation.SEND_IMSI ? 2 : 3);
        TcapReply.begin(out, context).integer(0x02, operation.code);
        if (operation != MapOperation.SEND_IMSI) {
            out.open(0x30);
        }
        if (operation.identityTag == 0) {
            msisdn.encode(out, operation.msisdnTag);
        } else {
            msisdn.encode(out.open(operation.identityTag), operation.msisdnTag);
            out.close();
        }
        if (variant == Variant.OPTIMAL_ROUTING) {
            out.open(MapRequest.OR_INTERROGATION).close();
        } else if (variant == Variant.PORTABILITY) {
            out.open(MapRequest.REQUESTED_INFO).open(MapRequest.MNP_REQUESTED_INFO);
        }
    }
}
