package mnpsrf.config.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.config.ConfigException;
import mnpsrf.config.YamlFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeConfigFileTest {
    private static final Path HOME = Path.of(System.getProperty("srf.home"));
    /** The blocks that the example lacks. It follows the example's last rule. */
    private static final String EVERY_BLOCK = """
                  when: [{field: A, is: b}]
            admin: {listen: "0.0.0.0:8081", tls: {certificate: api.pem, key: api.key}}
            proxy: {url: "http://localhost:3128"}
            other-parties: [{party-id: "9005", signing-identity: {key: b.key, chain: b.pem}}]
            """;

    private static NodeConfigFile.Loaded example(String from, String to) throws Exception {
        String yaml = Files.readString(HOME.resolve("examples/node/messaging-node.yaml"));
        assertThat(yaml).contains(from);
        return NodeConfigFile.read(YamlFile.parse("node.yaml", yaml.replace(from, to)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "9002"                | "9001"            | node.yaml:11: the party id 9001 is our own
            "9002"                | 2                 | is not a party id
            https://localhost     | http://localhost  | is not an https URL
            subject:              | subjet:           | "subjet" is not a key
            ,CN=localhost         | ''                | has no CN
            C=AU,ST=NSW,O=Bravo,  | /Bravo/           | is not a certificate's name
            action: delete        | action: port      | a port needs party-id
            action: port          | action: delete    | a delete takes no party-id
            type: GIVEBACK        | type: NR          | is not the type of a porting message
            InvolvedParty/        | //                | is not a path into the message
            http://127.0.0.1      | http://192.0.2.1  | plain text
            127.0.0.1:8081        | 0.0.0.0:8081      | plain text
            listen: 127.0.0.1:8081 | 'tls: {key: a}'  | lacks "certificate"
            """)
    void aMistakeIsOneProblem(String from, String to, String problem) {
        assertThatThrownBy(() -> example(from, to))
                .hasMessageContaining(problem)
                .isInstanceOfSatisfying(
                        ConfigException.class, e -> assertThat(e.problems()).hasSize(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url: "https://localhost:3128"                        | is not a proxy
            url: "http://localhost"                              | is not a proxy
            url: "http://srf:hunter2@localhost:3128"             | with no user name
            url: "http://localhost:3128", user: srf              | lacks "password-file"
            url: "http://proxy:3128", user: a, password-file: b  | plain text
            """)
    void aMistakeInTheProxyIsNamedAndNoPasswordIsShown(String keys, String problem) {
        assertThatThrownBy(() -> example("admin:", "proxy: {" + keys + "}\nadmin:"))
                .hasMessageContaining(problem)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void eachOfOurIdsIsListedOnceAndIsNoPartner() {
        assertThatThrownBy(() -> example("admin:", "other-parties: [{party-id: 9001}]\nadmin:"))
                .hasMessageContaining("9001 is listed twice");
        assertThatThrownBy(() -> example("admin:", "other-parties: [{party-id: 9002}]\nadmin:"))
                .hasMessageContaining("9002 is our own");
        assertThatThrownBy(() -> example("    subject:", "    our-party-ids: [9005]\n    subject:"))
                .hasMessageContaining("an id that is not ours");
    }

    @Test
    void aNameIsReadAsOpenSslPrintsIt() {
        assertThat(Subject.parse("subject=C = AU, ST = NSW, O = \"Bravo, Ltd\", OU = x, CN = Node"))
                .isEqualTo(Subject.parse("cn=node,O=Bravo\\, Ltd,ST=NSW,C=AU"))
                .isEqualTo(new Subject("au", "nsw", "bravo, ltd", "node"));
    }

    @Test
    void theManualNamesEveryKey() throws Exception {
        String manual = Files.readString(HOME.resolve("docs/messaging-node.md"));
        assertThat(example("admin:\n  listen: 127.0.0.1:8081", EVERY_BLOCK).knownKeys())
                .hasSizeGreaterThan(30)
                .allMatch(key -> manual.contains("`" + key + "`"));
    }
}
