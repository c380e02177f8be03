package mnpsrf.system.support;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mnpsrf.tools.sim.RelayProcess;

/** One relay process for each configuration, shared by the tests that use it and stopped when their JVM ends. */
public final class Relays {
    public static final Path NUMBERS = RelayProcess.home().resolve("examples/ported.csv");
    private static final Map<String, RelayProcess> RUNNING = new HashMap<>();

    private Relays() {}

    public static String exampleConfiguration() throws IOException {
        return Files.readString(RelayProcess.home().resolve("examples/relay.yaml"));
    }

    /** The example, for a test whose peer stays connected but reads nothing for a long time. */
    public static String withoutHeartbeat() throws IOException {
        return exampleConfiguration().replace("routing-context: 20", "routing-context: 20\n    heartbeat: off");
    }

    public static RelayProcess example() throws Exception {
        return shared(exampleConfiguration(), NUMBERS);
    }

    public static RelayProcess withPrepaidAndSms() throws Exception {
        return shared(
                exampleConfiguration() + Files.readString(RelayProcess.home().resolve("examples/prepaid-and-sms.yaml")),
                NUMBERS);
    }

    public static RelayProcess withOptions() throws Exception {
        return shared(
                Files.readString(
                        Path.of(Relays.class.getResource("/options.yaml").toURI())),
                NUMBERS);
    }

    public static synchronized RelayProcess shared(String configuration, Path numbers) throws Exception {
        String key = numbers + configuration;
        if (!RUNNING.containsKey(key)) {
            RUNNING.put(key, RelayProcess.start(configuration, numbers));
        }
        return RUNNING.get(key);
    }

    public static List<String> alarmKinds(RelayProcess relay) throws IOException {
        return new ObjectMapper()
                .readTree(relay.get("/v1/alarms", true).body())
                .valueStream()
                .map(alarm -> alarm.path("kind").asText())
                .toList();
    }
}
