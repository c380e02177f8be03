package mnpsrf.config.snmp;

import static mnpsrf.config.ValueType.TEXT;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import mnpsrf.config.Section;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Where traps go.
 *
 * @param root the OID that the MIB hangs under
 * @param engineId in hex; null where no manager has version 3
 */
public record SnmpConfig(
        List<Manager> traps,
        String root,
        Duration heartbeat,
        @Nullable String engineId) {
    private static final int MAX_MANAGERS = 16;
    private static final int MIN_KEY = 8;
    private static final ValueType<String> ROOT = ValueType.matching(
            "1.3.6.1.4.1.8072.9999.9999.1",
            "1\\.3(\\.[0-9]{1,9}){2,30}",
            "an OID",
            "Write one like 1.3.6.1.4.1.99999.1");
    private static final ValueType<String> ENGINE = ValueType.matching(
            "80001f8804737266", "(\\p{XDigit}{2}){5,32}", "an engine id", "Write 5 to 32 octets in hex");
    private static final ValueType<String> USER =
            ValueType.matching("noc", "[!-~]{1,32}", "a user", "Write up to 32 characters of ASCII");

    public enum Hash {
        SHA,
        SHA256
    }

    /** With a user it has version 3, and the two keys. Otherwise it has version 2c, and the community. */
    public record Manager(
            InetSocketAddress to,
            String community,
            @Nullable String user,
            Hash hash,
            String authenticationKey,
            String privacyKey) {
        /** Without the secrets. */
        @Override
        public String toString() {
            return SocketAddresses.format(to);
        }
    }

    public static SnmpConfig read(Section s) {
        List<Manager> managers = s.sections("traps", MAX_MANAGERS, SnmpConfig::manager);
        String engineId = s.optional("engine-id", ENGINE);
        if (managers.stream().anyMatch(manager -> manager.user != null)) {
            s.require("engine-id", ENGINE.example());
        }
        return new SnmpConfig(
                managers,
                s.optional("root", ROOT, ROOT.example()),
                s.optional(
                        "heartbeat",
                        TimeTypes.span(Duration.ofSeconds(1), Duration.ofHours(24), "1s to 24h"),
                        Duration.ofMinutes(1)),
                engineId);
    }

    private static Manager manager(Section s) {
        var manager = new Manager(
                s.required(
                        "to",
                        ValueType.ADDRESS.where(
                                address -> address.getPort() != 0, "has no port", "The usual one is 162")),
                s.optional("community", TEXT, ""),
                s.optional("user", USER),
                s.optional("authentication", ValueType.oneOf(Hash.class), Hash.SHA256),
                key(s, "authentication-key"),
                key(s, "privacy-key"));
        if (s.has("community") == s.has("user")) {
            s.at().error(
                            "a manager needs either community or user",
                            "Give community for version 2c, or user for version 3");
        }
        return manager;
    }

    /** It is checked here, since a value type's complaint would quote it. */
    private static String key(Section s, String name) {
        String key = s.optional(name, TEXT, "");
        if (s.has("user") && key.length() < MIN_KEY) {
            s.at(name)
                    .error(
                            "version 3 needs " + name + " of at least " + MIN_KEY + " characters",
                            "Give it the passphrase that the manager has");
        }
        return key;
    }
}
