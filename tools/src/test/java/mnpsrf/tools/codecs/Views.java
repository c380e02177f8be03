package mnpsrf.tools.codecs;

import java.util.Arrays;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;

/** Copies out of our codecs' buffers. */
final class Views {
    private Views() {}

    static byte[] bytes(Octets view) {
        return view.isEmpty() ? new byte[0] : Arrays.copyOfRange(view.array(), view.offset(), view.end());
    }

    static byte[] bytes(Unitdata message) {
        byte[] bytes = new byte[Unitdata.MAX_LENGTH];
        return Arrays.copyOf(bytes, message.encode(bytes, 0));
    }

    static byte[] bytes(SccpAddress address) {
        byte[] bytes = new byte[SccpAddress.MAX_LENGTH];
        return Arrays.copyOf(bytes, address.encode(bytes, 0));
    }
}
