package mnpsrf.sigtran.inap;

import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;

/**
 * A called party number as ISUP codes it.
 *
 * <pre>
 * odd + nature of address   numbering plan   digits, filled with 0
 * </pre>
 */
public final class IsupNumber {
    public static final int NATURE_UNKNOWN = 2;
    public static final int NATURE_NATIONAL = 3;
    public static final int NATURE_INTERNATIONAL = 4;

    private static final int ODD = 0x80;
    private static final int PLAN_E164 = 0x10;

    public int nature;
    public final Digits digits = new Digits();

    /** Leaves no digits if there are none, or too many to hold. */
    public void decode(Octets value) {
        digits.clear();
        if (value.length() > 2) {
            nature = value.at(0) & ~ODD;
            digits.readBcd(value.array(), value.offset() + 2, 2 * (value.length() - 2) - (value.at(0) >> 7));
            digits.dropStopDigits();
        }
    }

    public void encode(BerWriter out, int tag) {
        out.open(tag)
                .octet((digits.length() % 2 == 0 ? 0 : ODD) | nature)
                .octet(PLAN_E164)
                .bcd(digits)
                .close();
    }
}
