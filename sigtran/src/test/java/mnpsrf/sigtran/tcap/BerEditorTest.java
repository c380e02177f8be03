package mnpsrf.sigtran.tcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import mnpsrf.sigtran.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BerEditorTest {

    /** A length is as short as it can be, indefinite, or padded to four or five octets. */
    private enum Form {
        SHORTEST,
        INDEFINITE,
        PADDED,
        WIDE
    }

    /** One level around the value: its tag, and what stands before and after the next level inside it. */
    private record Level(String tag, Form form, String before, String after) {

        String around(String inner) {
            String value = before + inner + after;
            int length = value.length() / 2;
            return tag
                    + switch (form) {
                        case SHORTEST ->
                            (length < 128 ? "%02x" : length < 256 ? "81%02x" : "82%04x").formatted(length) + value;
                        case INDEFINITE -> "80" + value + "0000";
                        case PADDED -> "83%06x".formatted(length) + value;
                        case WIDE -> "84%08x".formatted(length) + value;
                    };
        }
    }

    private final Random random = new Random(1);

    private String octets(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private String sibling() {
        Level primitive = new Level("9f38", Form.SHORTEST, "", "");
        return switch (random.nextInt(4)) {
            case 0 -> primitive.around(octets(random.nextInt(60)));
            case 1 -> new Level("bf34", Form.INDEFINITE, "", "").around(primitive.around("0000"));
            default -> "";
        };
    }

    private static String encode(List<Level> levels, String value) {
        String all = value;
        for (Level level : levels) {
            all = level.around(all);
        }
        return all;
    }

    private static String edit(String message, int at, int length, String replacement) {
        byte[] bytes = HexFormat.of().parseHex("ff" + message);
        byte[] out = new byte[bytes.length + replacement.length() / 2 + BerEditor.MAX_GROWTH];
        int end = new BerEditor()
                .replace(
                        new Octets().wrap(bytes, 1, bytes.length - 1),
                        new Octets().wrap(bytes, 1 + at, length),
                        Octets.of(HexFormat.of().parseHex(replacement)),
                        out);
        return end < 0 ? "refused" : HexFormat.of().formatHex(out, 0, end);
    }

    @Test
    void anEditIsWhatEncodingTheNewValueWouldHaveGiven() {
        Set<Integer> growthOfLengths = new TreeSet<>();
        for (int i = 0; i < 20_000; i++) {
            List<Level> levels = new ArrayList<>(List.of(new Level(
                    random.nextBoolean() ? "04" : "9f8138",
                    random.nextInt(8) == 0 ? Form.PADDED : Form.SHORTEST,
                    octets(random.nextInt(4)),
                    octets(random.nextInt(160)))));
            for (int depth = random.nextInt(6); depth > 0; depth--) {
                levels.add(new Level(
                        random.nextBoolean() ? "30" : "bf3b",
                        random.nextBoolean() ? Form.SHORTEST : Form.values()[random.nextInt(4)],
                        sibling(),
                        sibling()));
            }
            String old = "c0ffeec0ffee" + octets(random.nextInt(12));
            String replacement = octets(1 + random.nextInt(24));
            String before = encode(levels, old);
            String after = encode(levels, replacement);
            assertThat(edit(before, before.indexOf(old) / 2, old.length() / 2, replacement))
                    .as(before)
                    .isEqualTo(after);
            growthOfLengths.add((after.length() - before.length() - replacement.length() + old.length()) / 2);
        }
        assertThat(growthOfLengths)
                .as("lengths have crossed 127 and 255, both ways and several at once")
                .contains(-2, -1, 0, 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({
        "3004 0402aabb, 3, 2",
        "3006 0401aa 0401bb, 4, 4",
        "3004 0402aabb, 1, 1",
        "3005 0402aabb, 4, 1",
        "3080 0402aabb, 4, 1"
    })
    void aRunThatIsNotInOnePrimitiveValueOfSoundBerIsRefused(String message, int at, int length) {
        assertThat(edit(message.replace(" ", ""), at, length, "00")).isEqualTo("refused");
    }

    @Test
    void aLongFormOfAShortLengthStaysLong() {
        assertThat(edit("30820004048101aa", 7, 1, "bbcc")).isEqualTo("30820005048102bbcc");
    }

    @ParameterizedTest
    @CsvSource({"15, true", "16, false"})
    void aValueMayLieSixteenDeep(int around, boolean edited) {
        List<Level> levels = Collections.nCopies(around, new Level("30", Form.SHORTEST, "", ""));
        assertThat(edit(encode(levels, "0401aa"), 2 * around + 2, 1, "bbcc"))
                .isEqualTo(edited ? encode(levels, "0402bbcc") : "refused");
    }
}
