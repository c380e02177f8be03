package mnpsrf.ss7.explain;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.SccpType;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;

/** Turns a message into a line of a trace. */
public final class TraceEvents {
    private TraceEvents() {}

    /** The message came from a link, or has just been queued for one, or both. */
    public static TraceEvent of(String time, Message message, boolean came, boolean left, int ownPointCode) {
        String text;
        if (came && (left || !message.verdict().outcome().sends())) {
            text = Narrative.line(message);
        } else if (came) {
            text = Narrative.subject(message) + " goes on: "
                    + Answers.describe(message.arrival().sccp().data) + " came from "
                    + Narrative.address(message.arrival().sccp().calling);
        } else if (left) {
            text = Narrative.subject(message) + " goes on: "
                    + Answers.describe(message.departure().sccp().data) + " is sent to "
                    + Narrative.address(message.departure().sccp().called);
        } else {
            Reason reason = message.verdict().reason();
            text = Narrative.subject(message) + " ends: "
                    + (reason == null ? "a message could not be sent" : reason.description());
        }
        return new TraceEvent(
                time,
                text,
                came ? m3ua(message.arrival().label(), message.arrival().octets()) : null,
                left ? outgoing(message, ownPointCode) : null,
                null);
    }

    private static String outgoing(Message message, int ownPointCode) {
        RoutingLabel label = new RoutingLabel();
        label.copy(message.arrival().label());
        RouteSet route = message.departure().route();
        label.opc = route == null
                ? ownPointCode
                : route.firstLink().spec().pointCodes().get(0);
        label.dpc = message.departure().dpc();
        label.networkIndicator = message.departure().networkIndicator();
        Unitdata leaving = new Unitdata();
        leaving.copy(message.departure().sccp());
        if (!leaving.fits(Unitdata.MAX_LENGTH)) {
            // It leaves in segments. Only a long message can show it whole.
            leaving.type = SccpType.LUDT;
        }
        byte[] sccp = new byte[leaving.encodedLength()];
        leaving.encode(sccp, 0);
        return m3ua(label, sccp);
    }

    private static String m3ua(RoutingLabel label, byte[] sccp) {
        ByteBuffer data =
                ByteBuffer.allocate(12 + sccp.length).putInt(label.opc).putInt(label.dpc);
        data.put((byte) label.service)
                .put((byte) label.networkIndicator)
                .put((byte) label.priority)
                .put((byte) label.sls)
                .put(sccp);
        return HexFormat.of()
                .formatHex(new M3uaBuilder(M3uaType.DATA)
                        .octets(M3uaTag.PROTOCOL_DATA, Octets.of(data.array()))
                        .build());
    }
}
