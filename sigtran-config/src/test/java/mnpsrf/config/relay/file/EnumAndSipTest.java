package mnpsrf.config.relay.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mnpsrf.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnumAndSipTest {

    private static RelayConfigFile.Loaded load(String blocks) throws Exception {
        return RelayConfigFile.parse(
                "relay.yaml", Files.readString(Example.FILE) + blocks.replace("LISTEN", "listen: '127.0.0.1:5300'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            enum: {zones: e164.arpa}                                              | enum lacks "listen"
            enum: {listen: '127.0.0.1:0'}                                         | has no port
            enum: {listen: '0.0.0.0:2905'}                                        | is taken: the link on line
            sip: {listen: ['127.0.0.1:5300', '[::]:5300']}                        | is taken: sip listens on 127.0.0.1:5300
            enum: {LISTEN, zones: 61.e164.arpa}                                   | 1.6.e164.arpa is the zone of +61
            enum: {LISTEN, zones: 'e164..arpa'}                                   | is not a domain name
            enum: {LISTEN, name-servers: ns.e164.arpa}                            | is in a zone of ours
            enum: {LISTEN, zones: 6.1.e164.arpa}                                  | is the zone of +16, which is in none of our countries
            enum: {LISTEN, ttl: 2d}                                               | Write a time from 0s to 24h
            enum: {LISTEN, profile: pstn-tell}                                    | Did you mean "pstn-tel"
            enum: {LISTEN, clients: []}                                           | clients is empty
            enum: {LISTEN, clients: [{name: a, addresses: '10.0.0.1:53'}]}        | has a port
            sip: {LISTEN, clients: [{name: a, addresses: 10.0.0.0/8}, {name: b, addresses: 10.1.1.1/8}]} | is in the group a already
            sip: {LISTEN, clients: [{name: a, addresses: 10.0.0.1}, {name: A, addresses: 10.0.0.2}]}     | another group of clients is named A
            sip: {LISTEN, clients: [{name: a, addresses: 10.0.0.1, country: nz}]} | there is no country "nz"
            sip: {LISTEN, profiles: {a: {ported: 'tel:{rn}'}}}                    | lacks "not-ported"
            sip: {LISTEN, profiles: {a: {ported: 'tel:{lrn}', not-ported: 'tel:1'}}}       | has the unknown field "{lrn}"
            sip: {LISTEN, profiles: {a: {ported: '<tel:{rn}>', not-ported: 'tel:1'}}}      | is not a URI that can stand here
            sip: {LISTEN, profiles: {a: {ported: 'tel:{rn} x', not-ported: 'tel:1'}}}      | has the character " "
            sip: {LISTEN, profiles: {a: {ported: 'sip:{rn}.{host}', not-ported: 'tel:1'}}} | with no @ before it
            enum: {LISTEN, profiles: {a: {not-ported: [], ported: {service: E2U+sip, uri: 'sip:{rn}@{host}'}}}} | has the unknown field "{host}"
            enum: {LISTEN, profiles: {a: {not-ported: [], ported: {service: E2U+sip, uri: 'sip:{rn}!'}}}}       | has the character "!"
            enum: {LISTEN, profiles: {a: {not-ported: [], ported: {service: sip, uri: 'sip:{rn}'}}}}            | is not an ENUM service
            enum: {LISTEN, profiles: {a: {not-ported: [], ported: {service: E2U+sip, uri: 'a:{domain}{domain}{domain}'}}}} | may give 302 characters
            """)
    void oneMistakeGivesOneError(String blocks, String message) {
        assertThatThrownBy(() -> load(blocks))
                .isInstanceOf(ConfigException.class)
                .message()
                .contains(message)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sip: {LISTEN, clients: [{name: a, addresses: 127.0.0.9/2}]}                     | this admits all of 64.0.0.0/2
            sip: {LISTEN, profiles: {a: {ported: 'tel:+61401000001;rn={rn}', not-ported: 'tel:1'}}} | every call would go to the one number
            sip: {LISTEN, profiles: {a: {ported: 'tel:{rn}', not-ported: 'tel:+{nsn}'}}}    | digits that have no country code
            enum: {listen: '0.0.0.0:53'}                                                   | without clients it answers only those on loopback
            sip: {LISTEN, profiles: {a: {ported: 'tel:{msisdn};npdi', not-ported: 'tel:1'}}} | does not say which network serves it
            """)
    void whatWouldFailSilentlyIsWarnedOf(String blocks, String message) throws Exception {
        assertThat(load(blocks).warnings()).singleElement().asString().contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mt-sms: {senders: {global-titles: '61400000170'}, node-number: '{rn}{imsi}'} | may give 19 digits, and its field holds 16
            mt-sms: {senders: {global-titles: '61400000170'}, imsi: '{rn}'}              | the IMSI for charlie would have a letter
            mt-sms: {senders: {global-titles: '614'}}                                    | takes in the nodes of bravo
            """)
    void soIsAnSmsServiceThatCannotWork(String blocks, String message) throws Exception {
        assertThat(load(blocks).warnings()).singleElement().asString().contains(message);
    }

    @Test
    void tenThousandAddressesMayBeListed() throws Exception {
        IntFunction<String> block = count -> IntStream.range(0, count)
                .mapToObj(i -> "10.0." + i / 256 + "." + i % 256)
                .collect(Collectors.joining(",", "sip: {LISTEN, clients: [{name: a, addresses: [", "]}]}"));
        assertThat(load(block.apply(10_000))
                        .config()
                        .sip()
                        .listener()
                        .clients()
                        .get(0)
                        .addresses())
                .hasSize(10_000);
        assertThatThrownBy(() -> load(block.apply(10_001))).hasMessageContaining("Keep to 10000");
    }

    @Test
    void aProfileForOurNumbersNeedsANetworkOfOurs() throws Exception {
        String example = Files.readString(Example.HOME.resolve("examples/enum-and-sip.yaml"));
        assertThatThrownBy(() -> RelayConfigFile.parse("relay.yaml", example.replace("node:\n  network: alpha", "")))
                .hasMessageContaining("own is for our numbers, but no network is ours");
    }
}
