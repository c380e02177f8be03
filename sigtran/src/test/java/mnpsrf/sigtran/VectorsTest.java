package mnpsrf.sigtran;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.map.MapRequest;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.TcapMessage;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Messages from other implementations read as tshark read them. Of several components, routing reads the first. */
@Tag("interop")
class VectorsTest {
    /** We register no routing keys, and say so with an ERR. */
    private static final Map<String, M3uaError> REFUSED = Map.of("m3ua-reg-req", M3uaError.UNSUPPORTED_MESSAGE_CLASS);

    /** The number in these is not read: they are no MAP request that the relay routes by its argument. */
    private static final Set<String> OTHER_OPERATIONS = Set.of("0", "23,20", "64");

    private static final Map<Integer, String> TCAP_TYPES = Map.of(
            TcapMessage.UNIDIRECTIONAL, "unidirectional",
            TcapMessage.BEGIN, "begin",
            TcapMessage.CONTINUE, "continue",
            TcapMessage.END, "end",
            TcapMessage.ABORT, "abort");

    static List<Named<Map<String, String>>> ituRows() throws IOException {
        List<String> lines = Files.readAllLines(Path.of(System.getProperty("srf.shared"), "vectors", "messages.tsv"));
        String[] header = lines.get(0).split("\t", -1);
        List<Named<Map<String, String>>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t", -1);
            Map<String, String> row = new HashMap<>();
            for (int i = 0; i < header.length; i++) {
                row.put(header[i], cells[i]);
            }
            if (row.get("variant").equals("itu")) {
                rows.add(Named.of(row.get("name"), row));
            }
        }
        assertThat(rows).hasSizeGreaterThan(80);
        return rows;
    }

    @ParameterizedTest
    @MethodSource("ituRows")
    void readsAsItsColumnsSay(Map<String, String> row) {
        Octets bytes = Hex.octets(row.get("hex"));
        switch (row.get("layer")) {
            case "m3ua" -> checkM3ua(row, bytes);
            case "sccp" -> checkSccp(row, bytes);
            default -> checkTcap(row, bytes);
        }
    }

    private static void checkM3ua(Map<String, String> row, Octets bytes) {
        M3uaMessage message = new M3uaMessage();
        M3uaError fault = message.decode(bytes.array(), 0, bytes.length());
        assertThat(fault).isEqualTo(REFUSED.get(row.get("name")));
        if (fault != null) {
            return;
        }
        String type = message.type()
                .name()
                .replace("ASP_UP", "ASPUP")
                .replace("ASP_DOWN", "ASPDN")
                .replace("ASP_ACTIVE", "ASPAC")
                .replace("ASP_INACTIVE", "ASPIA");
        assertThat(type).isEqualTo(row.get("m3ua_type"));
        if (type.equals("DATA")) {
            Octets payload = new Octets();
            assertThat(message.protocolData(new RoutingLabel(), payload)).isNull();
            checkSccp(row, payload);
        }
    }

    private static void checkSccp(Map<String, String> row, Octets bytes) {
        Unitdata message = new Unitdata();
        assertThat(message.decode(bytes.array(), bytes.offset(), bytes.length()))
                .isEqualTo(Unitdata.Reading.OK);
        SccpAddress called = new SccpAddress();
        SccpAddress calling = new SccpAddress();
        assertThat(called.decode(message.called)).isTrue();
        assertThat(calling.decode(message.calling)).isTrue();
        assertThat(message.type.name()).isEqualTo(row.get("sccp_type"));
        assertThat(cell(called.digits).replace("F", "ST")).isEqualTo(row.get("called_digits"));
        assertThat(cell(calling.digits)).isEqualTo(row.get("calling_digits"));
        assertThat(cell(called.gti)).isEqualTo(row.get("called_gti"));
        assertThat(cell(called.translationType)).isEqualTo(row.get("called_tt"));
        assertThat(cell(called.ssn)).isEqualTo(row.get("called_ssn"));
        assertThat(cell(message.type.isExtended() ? message.hopCounter : -1)).isEqualTo(row.get("hop_counter"));
        assertThat(message.isSegment() || !row.get("name").matches(".*segment-\\d-of-\\d"))
                .isTrue();
        if (!row.get("tcap_type").equals("-")) {
            checkTcap(row, message.data);
        }
    }

    private static void checkTcap(Map<String, String> row, Octets bytes) {
        TcapMessage tcap = new TcapMessage();
        assertThat(tcap.decode(bytes)).isTrue();
        assertThat(TCAP_TYPES.get(tcap.type())).isEqualTo(row.get("tcap_type"));
        assertThat(cell(tcap.otid)).isEqualTo(row.get("otid"));
        assertThat(cell(tcap.dtid)).isEqualTo(row.get("dtid"));
        assertThat(dotted(tcap.context)).isEqualTo(row.get("app_context"));
        // tshark gives no code for bare TCAP without a context.
        if (!(row.get("layer").equals("tcap")
                && tcap.context.isEmpty()
                && row.get("opcode").equals("-"))) {
            String codes = row.get(tcap.component() == TcapMessage.RETURN_ERROR ? "error" : "opcode");
            assertThat(cell(tcap.code())).isEqualTo(codes.split(",", -1)[0]);
        }
        MapRequest request = new MapRequest();
        boolean read = request.decode(tcap) != null && request.hasMsisdn();
        boolean expected = tcap.type() == TcapMessage.BEGIN && !OTHER_OPERATIONS.contains(row.get("opcode"));
        assertThat(read ? cell(request.msisdn().digits) : "-").isEqualTo(expected ? row.get("number") : "-");
    }

    private static String cell(Object value) {
        String text = value.toString();
        return text.isEmpty() || text.equals("-1") ? "-" : text;
    }

    private static String dotted(Octets oid) {
        StringJoiner arcs = new StringJoiner(".").setEmptyValue("-");
        int arc = 0;
        for (int i = 0; i < oid.length(); i++) {
            arc = arc << 7 | (oid.at(i) & 0x7F);
            if (oid.at(i) < 0x80) {
                arcs.add(i == 0 ? arc / 40 + "." + arc % 40 : String.valueOf(arc));
                arc = 0;
            }
        }
        return arcs.toString();
    }
}
