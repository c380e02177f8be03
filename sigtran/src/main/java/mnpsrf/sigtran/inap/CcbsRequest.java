package mnpsrf.sigtran.inap;

import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;

/** The request that opens a CCBS dialogue. Its argument is a sequence that starts with the called party number. */
public final class CcbsRequest {
    public final IsupNumber called = new IsupNumber();

    private final BerReader reader = new BerReader();
    private final Octets view = new Octets();

    /** Returns whether it found the number. */
    public boolean decode(TcapMessage tcap) {
        boolean found = tcap.type() == TcapMessage.BEGIN
                && tcap.component() == TcapMessage.INVOKE
                && reader.wrap(tcap.parameter).next()
                && reader.tag() == 0x30
                && reader.enter().next()
                && reader.tag() == 0x04;
        if (found) {
            called.decode(reader.value(view));
        }
        return found;
    }
}
