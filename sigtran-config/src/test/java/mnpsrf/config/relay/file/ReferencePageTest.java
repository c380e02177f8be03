package mnpsrf.config.relay.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mnpsrf.config.Problem;
import mnpsrf.config.YamlFile;
import org.junit.jupiter.api.Test;

class ReferencePageTest {

    private static String page() throws IOException {
        return Files.readString(Example.HOME.resolve("docs/configuration.md"));
    }

    @Test
    void listsExactlyTheKeysThatAreRead() throws Exception {
        String keys = page().substring(page().indexOf("\n## Keys"), page().indexOf("\n## Errors"));
        List<String> documented = Pattern.compile("(?m)^\\| `([^`]+)` \\|")
                .matcher(keys)
                .results()
                .map(row -> row.group(1))
                .flatMap(key -> expand(
                        key,
                        "DESTINATION",
                        "networks.NAME",
                        "hlrs.NAME",
                        "global-titles[]",
                        "sms.deliverers[]",
                        "privacy.sms-router"))
                .flatMap(key -> expand(
                        key,
                        "SENDERS",
                        "nplr.always-answer",
                        "privacy.query-senders",
                        "mt-sms.senders",
                        "sms.clients[].senders"))
                .flatMap(key -> expand(key, "SERVER", "enum", "sip"))
                .flatMap(key -> expand(key, "KIND", "ported", "not-ported", "ported-in", "own"))
                .flatMap(key -> key.matches("(numbering|routing|nplr)\\..*")
                        ? Stream.of(key, "countries.NAME." + key)
                        : Stream.of(key))
                .toList();
        YamlFile file = YamlFile.parse(
                "relay.yaml",
                Files.readString(Example.FILE)
                                .replace(
                                        "\nnumbering:",
                                        "\nnumbering:\n  range-files: {file: a.csv}\n  lookup-as: {prefix: 614099, as: 6140}")
                                .replace(
                                        "\nnetworks:",
                                        "\nnetworks:\n  echo: {host: alpha, routing-by-range: {routing-number: 1501, ranges: 6140}}")
                        + """
                countries: {nz: {numbering: {country-code: 64, range-files: {file: a.csv}, lookup-as: {prefix: 642199, as: 6421}}}}
                sms: {plan: g565, deliverers: [{point-code: 201}], clients: [{network: bravo, receive: true}]}
                enum:
                  listen: 127.0.0.1:5353
                  clients: [{name: a, addresses: 127.0.0.1}]
                  profiles: {a: {ported: &r {service: E2U+sip, uri: "sip:{rn}"}, not-ported: *r, ported-in: *r, own: *r}}
                sip:
                  listen: 127.0.0.1:5060
                  clients: [{name: a, addresses: 127.0.0.1}]
                  profiles: {a: {ported: "sip:{rn}", not-ported: "sip:{rn}"}}
                diameter: {identity: a, realm: a, listen: "127.0.0.1:3868", peers: {identity: b}, routes: {realms: a, via: b}}
                mnpf: {listen: "127.0.0.1:8780", clients: {name: a, addresses: 127.0.0.1}}
                snmp: {traps: {to: "127.0.0.1:162", community: public}}
                events: {directory: events}
                feeds: [{name: a, directory: inbox, deltas: "{sequence}"}]
                """);
        RelayConfigFile.read(file);
        assertThat(documented).containsExactlyInAnyOrderElementsOf(file.knownKeys());
    }

    @Test
    void showsRealMessages() throws Exception {
        List<Problem> problems = Example.errors(
                Example.edited("routing-context => routing-contxt ; point-code: 201 => point-code: 202"));
        assertThat(problems).hasSize(2);
        for (Problem problem : problems) {
            assertThat(page()).contains(problem.what() + ". " + problem.fix());
        }
    }

    private static Stream<String> expand(String key, String placeholder, String... blocks) {
        return Stream.of(blocks).map(block -> key.replace(placeholder, block)).distinct();
    }
}
