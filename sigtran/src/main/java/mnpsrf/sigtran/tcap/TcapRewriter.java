package mnpsrf.sigtran.tcap;

import mnpsrf.sigtran.Octets;

/** Copies a TCAP message into another transaction. Its dialogue portion and components stay as they are. One thread's. */
public final class TcapRewriter {
    private final BerReader reader = new BerReader();
    private final Octets element = new Octets();

    /** Takes a message that {@link TcapMessage#decode} accepted. An id that its type lacks is left out. */
    public BerWriter copy(BerWriter out, Octets message, Octets otid, Octets dtid) {
        reader.wrap(message).next();
        int type = reader.tag();
        out.open(type);
        if (type == TcapMessage.BEGIN || type == TcapMessage.CONTINUE) {
            out.element(TcapMessage.OTID, otid);
        }
        if (type != TcapMessage.BEGIN) {
            out.element(TcapMessage.DTID, dtid);
        }
        for (reader.enter(); reader.next(); ) {
            if (reader.tag() != TcapMessage.OTID && reader.tag() != TcapMessage.DTID) {
                out.raw(reader.element(element));
            }
        }
        return out;
    }
}
