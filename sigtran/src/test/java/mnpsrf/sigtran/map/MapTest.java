package mnpsrf.sigtran.map;

import static org.assertj.core.api.Assertions.assertThat;

import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Hex;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapTest {
    private final TcapMessage tcap = new TcapMessage();
    private final MapRequest request = new MapRequest();
    private final BerWriter writer = new BerWriter().wrap(new byte[255], 0);

    /** A Begin in indefinite lengths, with a one-octet transaction id, no protocol version and invoke id -128. */
    private MapOperation begin(String context, String operationAndArgument) {
        String dialogue = context.isEmpty()
                ? ""
                : "6b80 2880 060700118605010101 a080 6080 a180 0607" + context + "0000".repeat(5);
        assertThat(tcap.decode(Hex.octets(
                        "6280 4801 05" + dialogue + "6c80 a180 020180 0201" + operationAndArgument + "0000".repeat(3))))
                .isTrue();
        return request.decode(tcap);
    }

    @ParameterizedTest
    @CsvSource({
        "'',             16 3005 80039121f3,             SEND_ROUTING_INFO",
        "04000001001403, 2d 3008 80039121f3 8101ff,      SEND_ROUTING_INFO_FOR_SM",
        "04000001001402, 2f 300a 04039121f3 04039199f9,  REPORT_SM_DELIVERY_STATUS",
        "04000001001a02, 3a 04039121f3,                  SEND_IMSI",
        "04000001001d03, 47 3009 a00581039121f3 a100,    ANY_TIME_INTERROGATION",
        "04000001002503, 55 300c 80039199f9 a10581039121f3, SEND_ROUTING_INFO_FOR_LCS"
    })
    void findsTheMsisdnOfEachOperation(String context, String invoke, MapOperation operation) {
        assertThat(begin(context, invoke)).isEqualTo(operation);
        assertThat(request.hasMsisdn()).isTrue();
        assertThat(request.msisdn().digits).hasToString("123");
    }

    @Test
    void anImsiIsNoMsisdn() {
        assertThat(begin("04000001001d03", "47 3007 a00580039121f3")).isEqualTo(MapOperation.ANY_TIME_INTERROGATION);
        assertThat(request.hasMsisdn()).isFalse();
    }

    @Test
    void operation22InACamelDialogueIsNotSendRoutingInfo() {
        assertThat(begin("04000001003201", "16 0402809f")).isNull();
    }

    @Test
    void seesOptimalRoutingAfterAnUnknownExtension() {
        begin("04000001000503", "16 300b 80039121f3 9f7f0100 8400");
        assertThat(request.isOptimalRouting()).isTrue();
        begin("04000001000503", "16 3005 80039121f3");
        assertThat(request.isOptimalRouting()).isFalse();
    }

    @Test
    void answersVersion1WithNoDialogueAndEchoesTheIds() {
        begin("", "16 3005 80039121f3");
        MapAddress roaming = new MapAddress();
        roaming.digits.append(Digits.of("D03123"));
        MapReply.routingInfo(writer, tcap, request.version(), Digits.of("0010300"), roaming, roaming, 1);
        assertThat(writer.finish(new Octets()))
                .hasToString(Hex.tidy("641d 490105 6c18 a216 020180 3011 020116 300c 0404000103f0 0404810d1332"));
    }

    @ParameterizedTest
    @CsvSource({"04000001000502, a306020180020101", "04000001000503, a30b02018002010130030a0102"})
    void npdbMismatchExistsInVersion3Alone(String context, String component) {
        begin(context, "16 3005 80039121f3");
        MapReply.error(writer, tcap, request.version(), MapError.NPDB_MISMATCH);
        assertThat(writer.finish(new Octets()).toString()).contains(context).endsWith(component);
    }
}
