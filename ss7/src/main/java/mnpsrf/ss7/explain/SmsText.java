package mnpsrf.ss7.explain;

import java.util.Arrays;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.map.ForwardSm;
import mnpsrf.sigtran.map.Tpdu;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;

/** Blanks the text of any short message in a traced M3UA message. What might hold one and cannot be read is blanked too. */
public final class SmsText {

    private SmsText() {}

    /** Sets those octets to zero, so every length stays right. */
    public static void blank(byte[] m3ua) {
        M3uaMessage message = new M3uaMessage();
        Octets payload = new Octets();
        if (message.decode(m3ua, 0, m3ua.length) != null || message.protocolData(new RoutingLabel(), payload) != null) {
            return;
        }
        Unitdata sccp = new Unitdata();
        TcapMessage tcap = new TcapMessage();
        if (sccp.decode(m3ua, payload.offset(), payload.length()) != Unitdata.Reading.OK) {
            zero(payload, 0);
        } else if (sccp.isSegment() || !tcap.decode(sccp.data)) {
            zero(sccp.data, 0);
        } else {
            BerReader components = new BerReader().wrap(tcap.components());
            while (components.next()) {
                blankComponent(components.tag(), components.value(new Octets()));
            }
            if (components.malformed()) {
                zero(tcap.components(), 0);
            }
        }
    }

    private static void blankComponent(int kind, Octets component) {
        BerReader fields = new BerReader().wrap(component);
        // The operation is the integer after the invoke id.
        boolean named = kind == TcapMessage.INVOKE && fields.next() && fields.find(0x02) && fields.isInteger();
        if (named
                && (fields.integer() == ForwardSm.OPERATION || fields.integer() == ForwardSm.MT_OPERATION)
                && fields.next()) {
            Octets argument = fields.element(new Octets());
            ForwardSm request = new ForwardSm();
            ForwardSm.Reading reading = request.decode(argument);
            if (reading == ForwardSm.Reading.UNREADABLE) {
                zero(argument, 0);
            } else {
                zero(
                        request.userData,
                        Math.max(0, Tpdu.textOffset(request.userData, reading == ForwardSm.Reading.ORIGINATED)));
            }
        } else if (fields.malformed()) {
            zero(component, 0);
        }
    }

    private static void zero(Octets octets, int from) {
        Arrays.fill(octets.array(), octets.offset() + from, octets.end(), (byte) 0);
    }
}
