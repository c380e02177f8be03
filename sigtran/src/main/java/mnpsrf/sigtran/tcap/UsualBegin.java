package mnpsrf.sigtran.tcap;

import mnpsrf.sigtran.Octets;

/**
 * The one form that nearly every request has, whose fields lie at fixed places. Telling it takes a few comparisons of
 * eight octets, where a walk takes a step for each element.
 *
 * <pre>
 *  0  62 length   48 04 otid
 *  8  6B 1E   28 1C   06 07 dialogue-as-id   A0 11   60 0F   80 02 07 80   A1 09   06 07 context
 * 40  6C length   A1 length   02 01 id   02 01 operation
 * 50  tag length argument
 * </pre>
 *
 * Each length has one octet, and reaches to the end of the message.
 */
final class UsualBegin {
    static final int OTID = 4;
    static final int OTID_LENGTH = 4;
    static final int CONTEXT = 33;
    static final int CONTEXT_LENGTH = 7;
    static final int INVOKE = 42;
    static final int INVOKE_ID = 46;
    static final int OPERATION = 49;
    static final int ARGUMENT = 50;

    private static final int LONGEST = 2 + 0x7F;
    private static final int LONG_TAG = 0x1F;

    private UsualBegin() {}

    static boolean matches(Octets data) {
        long length = data.length();
        return length >= ARGUMENT + 2
                && length <= LONGEST
                && data.eight(0) >>> 32 == (0x6200_4804L | (length - 2) << 16)
                && data.eight(8) == 0x6B1E_281C_0607_0011L
                && data.eight(16) == 0x8605_0101_01A0_1160L
                && data.eight(24) == 0x0F80_0207_80A1_0906L
                && data.at(32) == CONTEXT_LENGTH
                && (data.eight(40) & ~0xFF00L) == (0x6C00_A100_0201_0002L | (length - 42) << 48 | (length - 44) << 32)
                && data.at(48) == 1
                && data.at(OPERATION) < 0x80
                && (data.at(ARGUMENT) & LONG_TAG) != LONG_TAG
                && data.at(ARGUMENT + 1) == length - ARGUMENT - 2;
    }
}
