package mnpsrf.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrepaidAndSmsTest {

    @Test
    void explainCoversTheFourServices(@TempDir Path directory) throws Exception {
        try (Operator operator = new Operator(directory)) {
            assertThat(operator.run("check").status()).isZero();
            operator.npdb("import", operator.file("ported.csv", Operator.ports(2, "bravo")));
            assertThat(operator.run("explain", "0401000001", "--operation", "mo-sms")
                            .text())
                    .contains("the configuration has no block \"mo-sms\"");
            String blocks = Files.readString(Path.of(System.getProperty("srf.home"), "examples/prepaid-and-sms.yaml"));
            operator.edit(text -> text + blocks);
            assertThat(operator.run("check").text()).doesNotContain("warning");
            assertThat(operator.run("explain", "0401000001", "--all").text()).endsWith("""
                    SS7 idp-relay     initialDP for 61401000001 is relayed to point code 101 as 61400000150, with the number 140261401000001 (nature 2).
                    SS7 mo-sms        mo-ForwardSM for 61401000001 is relayed to point code 101 as 61400000160, with the number 140261401000001 (nature 0).
                    SS7 sender-check  mo-ForwardSM from 61401000001 is answered with the error sm-DeliveryFailure, since it is a short message from a number of our country that we do not serve (sender-not-ours).
                    SS7 mt-sms        sendRoutingInfoForSM for 61401000001 is answered with IMSI 001020000000000 and node number 1402.
                    """);
            assertThat(operator.run("explain", "0401000001", "--operation", "idp-sms")
                            .text())
                    .contains("with the number 140261401000001 (nature 0)");
            assertThat(operator.run("explain", "0401000009", "--operation", "sender-check")
                            .text())
                    .contains("The sender check lets this number use our SMSC");
            assertThat(operator.run("explain", "0401000009", "--operation", "idp-relay")
                            .text())
                    .contains("not among the classes that are edited")
                    .doesNotContain("with the number");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idp-relay: {service-keys: 1}                                   | idp-relay lacks "global-titles"
            idp-relay: {global-titles: 61400000001}                        | is the relay's own title
            idp-relay: {global-titles: 61200000150}                        | no title rule leads to 61200000150
            idp-relay: {global-titles: 61400000150, called-number: "{rn}"} | would lose the subscriber's number
            mo-sms: {global-titles: 61400000160, destination: "+{msisdn}"} | has the character "+"
            mo-sms: {global-titles: 61400000160, classes: ported}          | Use one of: own-not-ported,
            mt-sms: {node-number: "{rn}"}                                  | mt-sms lists no sender
            """)
    void checkNamesTheMistake(String block, String message, @TempDir Path directory) throws Exception {
        try (Operator operator = new Operator(directory)) {
            operator.edit(text -> text + block);
            assertThat(operator.run("check").text()).contains(message);
        }
    }
}
