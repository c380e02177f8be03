package mnpsrf.sigtran;

/** A view of the number that a subscriber dialled, in one of the codings that a message on its way may have. */
public final class DialledNumber {

    /** How its octets are laid out. */
    public enum Coding {
        /** calledPartyNumber: odd and nature of address, numbering plan, digits. */
        ISUP,
        /** calledPartyBCDNumber: type of number and numbering plan, digits. */
        BCD,
        /** TP-DA: the count of digits, and then as BCD. */
        TPDU
    }

    private static final int ODD = 0x80;
    private static final int STOP = 0xF;
    private static final int PLAN_E164 = 1;

    /** Its octets in the message. */
    public final Octets field = new Octets();

    /** None if there are too many to hold. */
    public final Digits digits = new Digits();

    /** In ISUP's code or in MAP's, as its coding has it. */
    private int nature;

    private int plan;
    private boolean isup;
    private boolean counted;
    private boolean hasStop;

    /** Reads the field. One that is too short has no digits. */
    public void decode(Coding coding) {
        isup = coding == Coding.ISUP;
        counted = coding == Coding.TPDU;
        int header = coding == Coding.BCD ? 1 : 2;
        if (field.length() < header) {
            digits.clear();
            return;
        }
        int count = 2 * (field.length() - header);
        if (isup) {
            nature = field.at(0) & ~ODD;
            plan = (field.at(1) >> 4) & 7;
            count = Math.max(0, count - (field.at(0) >> 7));
        } else {
            nature = (field.at(header - 1) >> 4) & 7;
            plan = field.at(header - 1) & 0xF;
            count = counted ? field.at(0) : count;
        }
        digits.readBcd(field.array(), field.offset() + header, count);
        hasStop = isup && digits.length() > 0 && digits.at(digits.length() - 1) == STOP;
        digits.dropStopDigits();
    }

    public boolean isIsup() {
        return isup;
    }

    public int nature() {
        return nature;
    }

    /** Whether it is a telephone number that is national, international or as it was dialled. An alphanumeric one is not. */
    public boolean isTelephoneNumber() {
        return plan <= PLAN_E164 && (isup ? nature >= 2 && nature <= 4 : nature <= 2);
    }

    /** How many digits the field would have with these in place of its own. */
    public int lengthWith(Digits others) {
        return others.length() + (hasStop ? 1 : 0);
    }

    /** Writes the field with other digits, to which it adds any stop digit, and another nature. Returns the offset after it. */
    public int encode(Digits others, int otherNature, byte[] out) {
        if (isup) {
            if (hasStop) {
                others.append(STOP);
            }
            out[0] = (byte) ((others.length() % 2 == 0 ? 0 : ODD) | otherNature);
            out[1] = (byte) field.at(1);
            return others.writeBcd(out, 2);
        }
        int type = counted ? 1 : 0;
        out[0] = (byte) others.length();
        out[type] = (byte) ((field.at(type) & 0x8F) | otherNature << 4);
        return others.writeTbcd(out, type + 1);
    }

    @Override
    public String toString() {
        return digits + " (nature " + nature + ")";
    }
}
