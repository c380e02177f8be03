package mnpsrf.ss7.relay;

import static mnpsrf.ss7.relay.Messages.GMSC;
import static mnpsrf.ss7.relay.Messages.LUDT;
import static mnpsrf.ss7.relay.Messages.RETURN;
import static mnpsrf.ss7.relay.Messages.UDT;
import static mnpsrf.ss7.relay.Messages.bcd;
import static mnpsrf.ss7.relay.Messages.ber;
import static mnpsrf.ss7.relay.Messages.bytes;
import static mnpsrf.ss7.relay.Messages.components;
import static mnpsrf.ss7.relay.Messages.data;
import static mnpsrf.ss7.relay.Messages.dialogue;
import static mnpsrf.ss7.relay.Messages.filling;
import static mnpsrf.ss7.relay.Messages.hex;
import static mnpsrf.ss7.relay.Messages.inContext;
import static mnpsrf.ss7.relay.Messages.isup;
import static mnpsrf.ss7.relay.Messages.msisdn;
import static mnpsrf.ss7.relay.Messages.sccp;
import static mnpsrf.ss7.relay.Messages.segments;
import static mnpsrf.ss7.relay.Messages.shortest;
import static mnpsrf.ss7.relay.Messages.sriForSm;
import static mnpsrf.ss7.relay.Messages.submit;
import static mnpsrf.ss7.relay.Messages.title;
import static mnpsrf.ss7.relay.Messages.tpAddress;
import static mnpsrf.ss7.relay.Messages.udt;
import static mnpsrf.ss7.relay.RelayRig.OURS;
import static mnpsrf.ss7.relay.RelayRig.PORTED_IN;
import static mnpsrf.ss7.relay.RelayRig.PORTED_OUT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerEditor;
import mnpsrf.ss7.explain.Dialled;
import mnpsrf.ss7.explain.SmsText;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.relay.RelayRig.Sent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepaidAndSmsTest extends RigTestBase {

    private static final String SCP = title(146, "61400000150");
    private static final String SMSC = title(8, "61400000160");
    private static final String CAP_2 = "04000001003201";
    private static final String MO_3 = "04000001001503";
    private static final String KEY = "800200c8";
    private static final String WITH_RN = "1402" + PORTED_OUT;

    @BeforeEach
    void addTheServices() throws Exception {
        add(Files.readString(Path.of(System.getProperty("srf.home"), "examples/prepaid-and-sms.yaml")));
    }

    private String relayed(String called, String data) {
        Sent sent = only(rig.send(udt(called, data)));
        assertRelayed(sent, 101, called);
        return sent.data();
    }

    private static String call(String... fields) {
        return inContext(CAP_2, 0, fields);
    }

    private static String sms(String sender, String destination) {
        return inContext(MO_3, 46, submit(sender, destination, 5));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 61401000001, 2, 140261401000001", "4, 61421000001, 2, 140161421000001", "4, 61401000002, 2, d0361401000002",
        "3, 401000001, 2, 140261401000001", "2, 0401000001, 2, 140261401000001", "3, 401000001f, 2, 140261401000001f",
        "4, 61421000009, 4, 61421000009", "4, 61401000009, 4, 61401000009", "4, 447700900123, 4, 447700900123",
        "2, 112, 2, 112", "8, 61401000001, 8, 61401000001", "2, b21c, 2, b21c"
    })
    void aCalledPartyNumberGetsItsRoutingNumber(int nature, String digits, int newNature, String newDigits) {
        assertThat(relayed(SCP, call(KEY, isup(nature, digits), "85010a 9c0102")))
                .isEqualTo(call(KEY, isup(newNature, newDigits), "85010a 9c0102"));
        assertThat(rig.reasons()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'', 0, 9f38",
        "04000101010000, 0, 9f38",
        "04000001003200, 0, 9f38",
        "04000001170304, 0, 9f38",
        "0400000115033d, 60, 81",
        "0400000117033d, 60, 81"
    })
    void soDoesABcdNumberInEachProtocol(String context, int operation, String tag) {
        assertThat(relayed(SCP, inContext(context, operation, KEY, ber(tag, "a1", bcd("401000001", 'f')), "9f3901aa")))
                .isEqualTo(inContext(context, operation, KEY, ber(tag, "81", bcd(WITH_RN, 'f')), "9f3901aa"));
    }

    @Test
    void aRoamersCallIsEditedOnlyIfItsNumberIsInternational() {
        Map.of(
                        isup(2, "0401000001"),
                        isup(2, "0401000001"),
                        isup(3, "401000001"),
                        isup(3, "401000001"),
                        isup(4, PORTED_OUT),
                        isup(2, WITH_RN))
                .forEach((dialled, left) -> assertThat(only(rig.send(Messages.sccp(
                                        0x09, 0x80, SCP, title(146, "447700900123"), call(KEY, dialled), "")))
                                .data())
                        .isEqualTo(call(KEY, left)));
    }

    @Test
    void whatIsNotChosenPassesUntouched() {
        String number = isup(4, PORTED_OUT);
        for (String data : List.of(
                call("800101", number),
                call(KEY, number, "9c010c"),
                call(KEY),
                inContext("04000001001302", 60, KEY, msisdn("81", PORTED_OUT)),
                inContext("0400000117033d", 60, KEY, msisdn("81", PORTED_OUT), "83010b"),
                ber("65", "480101 490102", components(0, KEY, number)))) {
            assertThat(relayed(SCP, data)).isEqualTo(data);
        }
        assertThat(relayed(title(146, "61400000151"), call(KEY, number))).isEqualTo(call(KEY, number));
        assertThat(rig.reasons()).isEmpty();
    }

    @Test
    void theFormTheEventsAndTheClassesAreSettings() throws Exception {
        add(
                "idp-relay: {global-titles: 6140000015, events: termAttemptAuthorized, classes: own-not-ported, called-number: 'D{mnc3}{nsn}', nature-of-address: 112}");
        assertThat(relayed(SCP, call("800107", isup(4, OURS), "9c010c")))
                .isEqualTo(call("800107", isup(112, "d001401000009"), "9c010c"));
        for (String data : List.of(
                call(KEY, isup(4, OURS)),
                call(KEY, isup(4, PORTED_OUT), "9c010c"),
                call(KEY, isup(3, "4012"), "9c010c"))) {
            assertThat(relayed(SCP, data)).isEqualTo(data);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "91, 61401000001, 81, 140261401000001",
        "81, 0401000002, 81, d0361401000002",
        "a1, 421000002, 81, d0361421000002",
        "91, 61421000001, 91, 61421000001",
        "91, 61421000009, 91, 61421000009",
        "91, 447700900123, 91, 447700900123",
        "81, 1234, 81, 1234",
        "d0, 61401000001, d0, 61401000001",
        "b1, 61401000001, b1, 61401000001",
        "99, 61401000001, 99, 61401000001",
        "81, '', 81, ''"
    })
    void aDestinationGetsItsRoutingNumberInASubmitOrACommand(
            String type, String digits, String newType, String newDigits) {
        List<UnaryOperator<String>> messages = List.of(
                to -> sms(OURS, to),
                to -> inContext("", 46, submit(OURS, to, 5)),
                to -> inContext(
                        "04000001001502", 46, msisdn("84", "61400000160"), "8500", ber("04", "0207000109", to, "01aa")),
                to -> shortest("65", "480101 490102" + components(46, submit(OURS, to, 140))));
        for (UnaryOperator<String> message : messages) {
            assertThat(relayed(SMSC, message.apply(tpAddress(type, digits))))
                    .isEqualTo(message.apply(tpAddress(newType, newDigits)));
        }
        assertThat(rig.reasons()).isEmpty();
    }

    @Test
    void everyLengthOfTextAndOfNumberLeavesTheRestAsItWasAlsoInSegments() {
        Set<Integer> counts = new TreeSet<>();
        for (int text = 0; text <= 140; text++) {
            for (String[] numbers :
                    List.of(new String[] {"401000001", WITH_RN}, new String[] {"401000002", "d0361401000002"})) {
                String imsi = "0408 00011032547698f0";
                String data = inContext(MO_3, 46, submit(OURS, tpAddress("a1", numbers[0]), text), imsi);
                List<Sent> sent = rig.send(
                        (bytes(data).length <= 237 ? List.of(udt(SMSC, data)) : segments(SMSC, data, 200, text))
                                .toArray(String[]::new));
                assertThat(sent.stream().map(Sent::data).collect(Collectors.joining()))
                        .isEqualTo(inContext(MO_3, 46, submit(OURS, tpAddress("81", numbers[1]), text), imsi));
                assertThat(sent).allMatch(each -> each.length() <= 268);
                if (bytes(data).length <= 237) {
                    counts.add(sent.size());
                }
            }
        }
        assertThat(counts).as("a UDT has outgrown its link").containsExactly(1, 2);
    }

    @Test
    void indefiniteLengthsStaySo() {
        UnaryOperator<String> message = number ->
                ("6280 480101 6c80 a180 020101 020100 3080" + KEY + number + "0000 0000 0000 0000").replace(" ", "");
        assertThat(relayed(SCP, message.apply(isup(4, PORTED_OUT)))).isEqualTo(message.apply(isup(2, WITH_RN)));
    }

    @Test
    void whatCannotBeReadOrLookedUpGoesOnUnchangedAndIsCounted() {
        for (String data : List.of(
                "6205480101", call(KEY, "8220aa"), call(isup(4, PORTED_OUT)), call(KEY, isup(4, "61401000003")))) {
            assertThat(relayed(SCP, data)).isEqualTo(data);
        }
        for (String data : List.of(
                "6505480101",
                inContext(MO_3, 46, "8400 8500 04020107"),
                sms(OURS, "15" + "91" + "11".repeat(11)),
                sms(OURS, tpAddress("91", "61401000003")),
                sms("61401000003", tpAddress("91", PORTED_OUT)))) {
            assertThat(relayed(SMSC, data)).isEqualTo(data);
        }
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.NOT_EDITED_UNREADABLE, 6L, Reason.NOT_CONFIGURED, 3L));
    }

    @Test
    void aNumberThatWouldNotFitItsFieldIsLeftAlone() throws Exception {
        add("""
                idp-relay: {global-titles: 61400000150, called-number: '000000{rn}{msisdn}'}
                mo-sms: {global-titles: 61400000160, destination: '000000{rn}{msisdn}'}
                mt-sms: {senders: {point-codes: 101}, node-number: '00{rn}{msisdn}'}
                """);
        assertThat(relayed(SCP, call(KEY, isup(4, PORTED_OUT)))).isEqualTo(call(KEY, isup(4, PORTED_OUT)));
        assertThat(relayed(SMSC, sms(OURS, tpAddress("91", PORTED_OUT))))
                .isEqualTo(sms(OURS, tpAddress("91", PORTED_OUT)));
        assertRelayed(only(rig.send(udt(title(6, PORTED_OUT), sriForSm(PORTED_OUT, "")))), 201, title(6, AT_BRAVO));
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.NOT_EDITED_TOO_LONG, 3L));
        // One digit fewer fits, as does the longer field of CAP 4.
        assertThat(relayed(SCP, call(KEY, isup(4, "61401000002"))))
                .isEqualTo(call(KEY, isup(2, "000000d0361401000002")));
        assertThat(relayed(SMSC, sms(OURS, tpAddress("91", "61401000002"))))
                .isEqualTo(sms(OURS, tpAddress("81", "000000d0361401000002")));
        assertThat(relayed(SCP, inContext("04000001170304", 0, KEY, isup(4, PORTED_OUT))))
                .isEqualTo(inContext("04000001170304", 0, KEY, isup(2, "000000" + WITH_RN)));
    }

    @Test
    void anEditThatWouldNotFitEvenSixteenSegmentsIsTakenBack() throws Exception {
        add("idp-relay: {global-titles: 4915}");
        Set<Boolean> edited = new HashSet<>();
        for (int extra = 1_500; extra < 1_600 && !rig.reasons().containsKey(Reason.TOO_LONG); extra++) {
            String data = call(KEY, isup(4, PORTED_OUT), shortest("8f", filling(extra)));
            String sent = rig.send(sccp(LUDT, 1, title(146, ABROAD), GMSC, data, "")).stream()
                    .map(Sent::data)
                    .collect(Collectors.joining());
            assertThat(sent).isIn("", data, call(KEY, isup(2, WITH_RN), shortest("8f", filling(extra))));
            if (!sent.isEmpty()) {
                edited.add(!sent.equals(data));
            }
        }
        assertThat(edited).containsExactlyInAnyOrder(true, false);
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.NOT_EDITED_TOO_LONG, 2L, Reason.TOO_LONG, 1L));
    }

    @Test
    void withNoRoomToPutSegmentsTogetherTheyGoOnUnchanged() {
        String data = call(KEY, isup(4, PORTED_OUT));
        for (int reference = 0; reference < 1_024; reference++) {
            assertThat(rig.send(segments(SCP, data, 40, reference).get(0))).isEmpty();
        }
        assertThat(rig.send(segments(SCP, data, 40, 5_000).toArray(String[]::new)).stream()
                        .map(Sent::data)
                        .collect(Collectors.joining()))
                .isEqualTo(data);
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.NOT_EDITED_UNREADABLE, 1L));
        rig.pass(Duration.ofSeconds(11));
    }

    @ParameterizedTest
    @CsvSource({
        "61401000001, true",
        "61421000009, true",
        "61299990000, true",
        "61401000009, false",
        "61421000001, false",
        "447700900123, false"
    })
    void aSenderOfOurCountryThatWeDoNotServeIsRefused(String sender, boolean refused) {
        String fields = submit(sender, tpAddress("81", "1234"), 5);
        List<String> requests = List.of(
                inContext(MO_3, 46, fields),
                inContext("", 46, fields),
                ber("65", "480107 490102", components(46, fields)));
        List<Sent> sent =
                requests.stream().map(data -> only(rig.send(udt(SMSC, data)))).toList();
        if (!refused) {
            assertThat(sent).map(Sent::data).isEqualTo(requests);
            return;
        }
        assertError(sent.get(0), 32, "30030a0106");
        assertError(sent.get(1), 32, "0a0106");
        assertThat(sent.get(2).data()).isEqualTo(ber("64", "490107", ber("6c", ber("a3", "020101 020120 30030a0106"))));
        assertThat(sent).map(Sent::called).containsOnly(GMSC);
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.SENDER_NOT_OURS, 3L));
    }

    @Test
    void anEmptyBeginAndAMessageForAPhonePassAnSmscsTitleUntouched() {
        for (String data : List.of(
                ber("62", "480101", dialogue(21, 3)),
                inContext("04000001001902", 46, "8003001100", msisdn("82", PORTED_OUT), "0403040000"))) {
            assertThat(relayed(SMSC, data)).isEqualTo(data);
        }
        assertThat(rig.reasons()).isEmpty();
    }

    private Sent askFrom(String smsc, String number) {
        return only(rig.send(sccp(UDT, RETURN, title(6, number), title(8, smsc), sriForSm(number, ""), "")));
    }

    private static String result(String imsi, String node) {
        return ber("30", "02012d", ber("30", ber("04", bcd(imsi, 'f')), ber("a0", ber("81", node))));
    }

    @Test
    void aListedSmscIsAnsweredForOtherNetworksNumbersAlone() throws Exception {
        assertEndsWith(askFrom("61400000170", PORTED_OUT), "a2", result("001020000000000", "814120"));
        assertEndsWith(askFrom("61400000170", "61421000009"), "a2", result("001020000000000", "814120"));
        assertRelayed(askFrom("61400000170", PORTED_IN), 103, title(6, "61400000011"));
        assertRelayed(askFrom("61400000170", ABROAD), 900, title(6, ABROAD));
        assertRelayed(askFrom("61400000171", PORTED_OUT), 201, title(6, AT_BRAVO));

        add(
                "mt-sms: {senders: {global-titles: 6140000017}, imsi: '{mcc}{rn}{msisdn}', node-number: '{cc}{rn}'}\nsms: {no-agreement: charlie}");
        assertEndsWith(askFrom("61400000171", PORTED_OUT), "a2", result("001140261401000", "91164120"));
        assertError(askFrom("61400000171", "61401000002"), 1, "");
    }

    @Test
    void aTraceCanLoseTheTextOfAnyShortMessageAndNothingElse() {
        UnaryOperator<String> blanked = sccp -> {
            byte[] m3ua = data(101, 102, 2, bytes(sccp));
            SmsText.blank(m3ua);
            return hex(m3ua).substring(48);
        };
        String text = filling(20);
        String deliver = inContext(
                "04000001001903",
                44,
                "8003001100",
                msisdn("84", OURS),
                ber("04", "04", tpAddress("91", OURS), "0000 62101100000000 17", text));
        for (String data : List.of(inContext(MO_3, 46, submit(OURS, tpAddress("91", OURS), 20)), deliver)) {
            assertThat(blanked.apply(udt(SMSC, data))).isEqualTo(udt(SMSC, data.replace(text, "00".repeat(20))));
            assertThat(blanked.apply(segments(SMSC, data, 40, 1).get(2))).doesNotContain(text.substring(10, 20));
            assertThat(blanked.apply(udt(SMSC, data.substring(0, data.length() - 2))))
                    .doesNotContain(text.substring(10, 20));
        }
        assertThat(blanked.apply(udt(SCP, call(KEY, isup(4, OURS))))).isEqualTo(udt(SCP, call(KEY, isup(4, OURS))));
    }

    /** Other stacks' InitialDP, as they are and with a ported number of ours in place of theirs. */
    @Test
    @Tag("interop")
    void realRequestsAreEditedAndTheEditCanBeUndone() throws Exception {
        List<String[]> rows =
                Files.readAllLines(Path.of(System.getProperty("srf.shared"), "vectors/messages.tsv")).stream()
                        .map(line -> line.split("\t", -1))
                        .filter(row -> row[0].contains("initialdp"))
                        .toList();
        assertThat(rows).hasSizeGreaterThanOrEqualTo(8);
        add("idp-relay: {global-titles: 61400000150, events: [2, 3, 12]}");
        for (String[] row : rows) {
            String tcap = row[2].substring(Pattern.compile("62(81)?..48")
                    .matcher(row[2])
                    .results()
                    .filter(match -> match.start() % 2 == 0)
                    .findFirst()
                    .orElseThrow()
                    .start());
            assertThat(relayed(SCP, tcap)).as(row[0]).isEqualTo(tcap);

            Octets original = Octets.of(bytes(tcap));
            DialledNumber number = Dialled.in(original).orElseThrow();
            String ours = number.isIsup() ? "8410" + bcd(PORTED_OUT, '0') : "91" + bcd(PORTED_OUT, 'f');
            Octets edited = Octets.of(bytes(relayed(SCP, replaced(original, number.field, ours))));
            DialledNumber heard = Dialled.in(edited).orElseThrow();
            assertThat(heard.digits).as(row[0]).hasToString(WITH_RN);
            assertThat(replaced(edited, heard.field, number.field.toString()))
                    .as(row[0])
                    .isEqualTo(tcap);
        }
        assertThat(rig.reasons()).isEmpty();
    }

    private static String replaced(Octets message, Octets run, String replacement) {
        byte[] out = new byte[512];
        return hex(Arrays.copyOf(out, new BerEditor().replace(message, run, Octets.of(bytes(replacement)), out)));
    }
}
