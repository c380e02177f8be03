package mnpsrf.sigtran.tcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import mnpsrf.sigtran.Hex;
import mnpsrf.sigtran.Octets;
import org.junit.jupiter.api.Test;

/** The short cuts for the usual request and its answer give what the general code gives. */
class UsualBeginTest {
    private static final String PORTION = "6b1e 281c 0607 00118605010101 a011 600f 80020780 a109 0607 04000001001403";
    private static final byte[] REQUEST = Hex.bytes("6247 4804 f1020384" + PORTION
            + "6c1f a11d 020185 02012d 3015 8007911604010000f1 8101ff 8207911604000001f2");

    private static List<Object> fields(TcapMessage tcap) {
        return List.of(
                tcap.type(),
                tcap.otid.toString(),
                tcap.dtid.toString(),
                tcap.context.toString(),
                tcap.component(),
                tcap.invokeId(),
                tcap.code(),
                tcap.parameter.toString(),
                tcap.invokes(45));
    }

    /** Returns whether the short cut took it. */
    private static boolean readBothWays(byte[] bytes) {
        Octets data = Octets.of(bytes);
        if (!UsualBegin.matches(data)) {
            return false;
        }
        TcapMessage walked = new TcapMessage();
        TcapMessage direct = new TcapMessage();
        assertThat(walked.decodeAnyForm(data)).as("%s", data).isTrue();
        assertThat(direct.decode(data)).isTrue();
        assertThat(fields(direct)).as("%s", data).isEqualTo(fields(walked));
        return true;
    }

    @Test
    void anyOneOctetChangedReadsAsItDoesInAWalk() {
        assertThat(readBothWays(REQUEST)).isTrue();
        for (int at = 0; at < REQUEST.length; at++) {
            for (int value = 0; value < 256; value++) {
                byte[] changed = REQUEST.clone();
                changed[at] = (byte) value;
                readBothWays(changed);
            }
        }
    }

    @Test
    void itTakesEveryLengthOfOneOctetAndNoMessageThatIsCutOrHasMore() {
        for (int length = 0; length < 300; length++) {
            byte[] resized = Arrays.copyOf(REQUEST, length);
            assertThat(readBothWays(resized)).isEqualTo(length == REQUEST.length);
            for (int at : new int[] {1, 41, 43, 51}) {
                if (at < length) {
                    resized[at] = (byte) (length - at - 1);
                }
            }
            assertThat(readBothWays(resized)).as("length %d", length).isEqualTo(length >= 52 && length <= 129);
        }
    }

    @Test
    void theTemplateIsTheAnswerThatAShorterIdGets() {
        String shorter = Octets.of(REQUEST).toString().replace("62474804f1020384", "62464803f10203");
        assertThat(answer(REQUEST)).isEqualTo(answer(Hex.bytes(shorter)).replace("643b4903f10203", "643c4904f1020384"));
    }

    private static String answer(byte[] request) {
        TcapMessage begin = new TcapMessage();
        assertThat(begin.decode(Octets.of(request))).isTrue();
        return TcapReply.error(new BerWriter().wrap(new byte[255], 0), begin, 1)
                .finish(new Octets())
                .toString();
    }
}
