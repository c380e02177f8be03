package mnpsrf.sigtran.map;

import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;

/** MAP's ISDN-AddressString: one octet for the nature of address and the numbering plan, then the digits. */
public final class MapAddress {
    public static final int MAX_DIGITS = 16;

    public static final int NATURE_UNKNOWN = 0;
    public static final int NATURE_INTERNATIONAL = 1;
    public static final int NATURE_NATIONAL = 2;

    private static final int NO_EXTENSION = 0x80;
    private static final int PLAN_E164 = 1;

    public int nature;
    public final Digits digits = new Digits();

    /** Leaves no digits if there are none, or too many to hold. */
    public void decode(Octets value) {
        digits.clear();
        if (!value.isEmpty()) {
            nature = (value.at(0) >> 4) & 0x7;
            digits.readTbcd(value.array(), value.offset() + 1, value.length() - 1);
        }
    }

    public void encode(BerWriter out, int tag) {
        out.open(tag).octet(NO_EXTENSION | nature << 4 | PLAN_E164).tbcd(digits).close();
    }
}
