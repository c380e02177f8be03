package mnpsrf.sigtran.map;

import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Octets;

/**
 * Finds the parts of a short message itself. The type is in the first octet's low two bits.
 *
 * <pre>
 * SMS-SUBMIT    ..01   reference   TP-DA   protocol   coding   [validity: 1 or 7]   length   text
 * SMS-COMMAND   ..10   reference   protocol   command   number   TP-DA   length   data
 * SMS-DELIVER   ..00   TP-OA   protocol   coding   time (7)   length   text
 * </pre>
 */
public final class Tpdu {

    /** Of an address. */
    public static final int MAX_DIGITS = 20;

    private static final int DELIVER = 0;
    private static final int SUBMIT = 1;
    private static final int COMMAND = 2;
    private static final int BAD = -1;

    /** By the two bits of its format. */
    private static final int[] VALIDITY_OCTETS = {0, 7, 1, 7};

    private Tpdu() {}

    /** Reads TP-DA. Returns false unless it is an SMS-SUBMIT or an SMS-COMMAND that is whole up to its text. */
    public static boolean readDestination(Octets tpdu, DialledNumber into) {
        if (textOffset(tpdu, true) == BAD) {
            return false;
        }
        int address = addressOffset(tpdu);
        into.field.wrap(tpdu.array(), tpdu.offset() + address, afterAddress(tpdu, address) - address);
        into.decode(DialledNumber.Coding.TPDU);
        return true;
    }

    /** Where the text starts, or -1 if the type is not known in that direction or the header is cut short. */
    public static int textOffset(Octets tpdu, boolean originated) {
        int type = tpdu.isEmpty() ? BAD : tpdu.at(0) & 3;
        int address = (originated ? type == SUBMIT || type == COMMAND : type == DELIVER)
                ? afterAddress(tpdu, addressOffset(tpdu))
                : BAD;
        if (address == BAD) {
            return BAD;
        }
        int text =
                address + 1 + (type == COMMAND ? 0 : 2 + (type == SUBMIT ? VALIDITY_OCTETS[(tpdu.at(0) >> 3) & 3] : 7));
        return text <= tpdu.length() ? text : BAD;
    }

    private static int addressOffset(Octets tpdu) {
        int type = tpdu.at(0) & 3;
        return type == COMMAND ? 5 : type == SUBMIT ? 2 : 1;
    }

    private static int afterAddress(Octets tpdu, int at) {
        return at < tpdu.length() && tpdu.at(at) <= MAX_DIGITS ? at + 2 + (tpdu.at(at) + 1) / 2 : BAD;
    }
}
