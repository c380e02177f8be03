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

    /** An mo-ForwardSM with an empty SMS-SUBMIT. The sender has no digits if it is not named. */
    public static void writeSubmit(BerWriter out, MapAddress serviceCentre, MapAddress sender, MapAddress destination) {
        TcapReply.begin(out, MapReply.context(ForwardSm.MO_CONTEXT, 3))
                .integer(0x02, ForwardSm.OPERATION)
                .open(0x30);
        serviceCentre.encode(out, ForwardSm.SERVICE_CENTRE);
        if (sender.digits.length() > 0) {
            sender.encode(out, ForwardSm.MSISDN);
        } else {
            out.open(0x85).close();
        }
        out.open(ForwardSm.OCTET_STRING)
                .octet(1)
                .octet(0)
                .octet(destination.digits.length())
                .octet(0x81 | destination.nature << 4)
                .tbcd(destination.digits)
                .octet(0)
                .octet(0)
                .octet(0);
    }
}
