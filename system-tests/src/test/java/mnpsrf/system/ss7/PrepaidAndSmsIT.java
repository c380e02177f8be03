package mnpsrf.system.ss7;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import mnpsrf.system.support.OnTheWire;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Outgoing;
import mnpsrf.tools.sim.Recipient;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** jSS7 writes each request, and reads what the SCP, the SMSC or the sender gets. Wireshark reads that too. */
class PrepaidAndSmsIT extends OnTheWire {

    private static final Address SCP = Address.of("61400000150", 146);
    private static final Address SMSC = msc("61400000160");
    private static final String OURS = "61401000009";
    private static final Map<String, String> EDITS =
            Map.of("61401000001", "140261401000001", "61401000002", "D0361401000002");

    @Override
    public RelayProcess relay() throws Exception {
        return Relays.withPrepaidAndSms();
    }

    private static Outgoing open(Outgoing.Request request, String from) throws Exception {
        return request.open(new Unitdata.Label(101, Wire.RELAY, Unitdata.NATIONAL_NETWORK, 0), msc(from));
    }

    private SocketAsp.Message send(Outgoing dialogue) throws IOException {
        wire.asp().send(dialogue.begin().encode());
        return wire.asp().receive(SocketAsp.DATA, Wire.LIMIT);
    }

    /** Each request that is edited, and the field in which Wireshark has its number. */
    private static Map<Outgoing.Request, String> requests(String number) {
        Map<Outgoing.Request, String> all = new LinkedHashMap<>();
        for (int version = 1; version <= 4; version++) {
            all.put(Outgoing.initialDp(version, 200, number, false, SCP), "isup.called");
            all.put(Outgoing.initialDp(version, 200, number, true, SCP), "gsm_a.dtap.cld_party_bcd_num");
            if (version >= 3) {
                all.put(Outgoing.initialDpSms(version, 200, number, SCP), "gsm_a.dtap.cld_party_bcd_num");
            }
            if (version <= 3) {
                all.put(Outgoing.submit(version, OURS, number, "x".repeat(20 * version), SMSC), "gsm_sms.tp-da");
            }
        }
        return all;
    }

    @Test
    void jss7ReadsTheNewNumberAndTheRestAsItWas() throws Exception {
        for (var edit : EDITS.entrySet()) {
            for (Outgoing.Request request : requests(edit.getKey()).keySet()) {
                try (Outgoing dialogue = open(request, Wire.SWITCH.digits())) {
                    Unitdata relayed = Unitdata.decode(send(dialogue).transfer());
                    Recipient unedited = Recipient.of(dialogue.begin()).orElseThrow();
                    assertThat(unedited.number()).isEqualTo(edit.getKey());
                    assertThat(Recipient.of(relayed))
                            .contains(new Recipient(edit.getValue(), "unknown", unedited.rest()));
                    assertThat(relayed.called()).isEqualTo(dialogue.begin().called());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void jss7ReadsTheRefusalAndTheAnswer(int version) throws Exception {
        assertThat(answer(Outgoing.submit(version, "61401000001", OURS, "x", SMSC)))
                .isEqualTo("error sm-DeliveryFailure, cause subscriberNotSCSubscriber");
        assertThat(answer(Outgoing.of(sms("61401000002").inVersion(version))))
                .isEqualTo("IMSI 001030000000000, serving node D03");
    }

    private String answer(Outgoing.Request request) throws Exception {
        try (Outgoing dialogue = open(request, "61400000170")) {
            dialogue.deliver(Unitdata.decode(send(dialogue).transfer()));
            return dialogue.answer().get(10, TimeUnit.SECONDS).toString();
        }
    }

    @Test
    @Tag("interop")
    void wiresharkReadsThemAllWithNoWarning(@TempDir Path directory) throws Exception {
        Map<Outgoing.Request, String> expected = requests("61401000001");
        expected.replaceAll((request, field) -> field + "=140261401000001");
        expected.put(
                Outgoing.submit(3, OURS, "61401000001", "Hello", SMSC),
                "gsm_sms.sms_text=Hello gsm_sms.dis_field_addr.num_type=0");
        for (int version = 1; version <= 3; version++) {
            expected.put(Outgoing.submit(version, "61401000001", OURS, "x", SMSC), "gsm_old.localValue=32");
            expected.put(
                    Outgoing.of(sms("61401000001").inVersion(version)),
                    "e212.imsi=001020000000000 "
                            + (version == 3 ? "gsm_map.sm.networkNode_Number" : "gsm_old.msc_Number") + "=814120");
        }
        Tshark tshark = new Tshark();
        int id = 0;
        for (var each : expected.entrySet()) {
            try (Outgoing dialogue = open(each.getKey(), "61400000170")) {
                // Each new jSS7 starts with the same id, which Wireshark would take for one dialogue.
                Unitdata begin = dialogue.begin();
                wire.asp()
                        .send(begin.withData(new Octets(
                                        begin.data().toString().replace("480400000001", "4804%08x".formatted(++id))))
                                .encode());
                tshark.expect(
                        each.getValue(),
                        wire.asp().receive(SocketAsp.DATA, Wire.LIMIT).whole(),
                        each.getValue());
            }
        }
        tshark.verify(directory);
    }
}
