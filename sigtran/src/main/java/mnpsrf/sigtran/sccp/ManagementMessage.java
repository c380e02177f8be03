package mnpsrf.sigtran.sccp;

import mnpsrf.sigtran.Octets;

/**
 * A message of SCCP management, which subsystem 1 sends and receives.
 *
 * <pre>
 * type   affected subsystem   affected point code (2, low first)   multiplicity
 * </pre>
 */
public final class ManagementMessage {
    /** Subsystem allowed. */
    public static final int SSA = 1;

    /** Subsystem prohibited. */
    public static final int SSP = 2;

    /** Subsystem status test. */
    public static final int SST = 3;

    public static final int LENGTH = 5;

    public int type;
    public int ssn;
    public int pointCode;

    public boolean decode(Octets data) {
        if (data.length() < LENGTH) {
            return false;
        }
        type = data.at(0);
        ssn = data.at(1);
        pointCode = data.at(2) | (data.at(3) & 0x3F) << 8;
        return true;
    }

    public Octets encode(byte[] bytes, int offset, Octets view) {
        bytes[offset] = (byte) type;
        bytes[offset + 1] = (byte) ssn;
        bytes[offset + 2] = (byte) pointCode;
        bytes[offset + 3] = (byte) (pointCode >> 8);
        bytes[offset + 4] = 0;
        return view.wrap(bytes, offset, LENGTH);
    }
}
