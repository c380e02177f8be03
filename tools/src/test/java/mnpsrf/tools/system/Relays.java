package mnpsrf.tools.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mnpsrf.tools.sim.RelayProcess;

/** One relay process for each configuration, shared by the tests that use it and stopped when their JVM ends. */
final class Relays {
    static final Path NUMBERS = RelayProcess.home().resolve("examples/ported.csv");
    private static final Map<String, RelayProcess> RUNNING = new HashMap<>();

    private Relays() {}

    static String exampleConfiguration() throws IOException {
        return Files.readString(RelayProcess.home().resolve("examples/relay.yaml"));
    }

    /** The example, for a test whose peer stays connected but reads nothing for a long time. */
    static String withoutHeartbeat() throws IOException {
        return exampleConfiguration().replace("routing-context: 20", "routing-context: 20\n    heartbeat: off");
    }

    static RelayProcess example() throws Exception {
        return shared(exampleConfiguration(), NUMBERS);
    }

    static RelayProcess withOptions() throws Exception {
        return shared(
                Files.readString(
                        Path.of(Relays.class.getResource("/options.yaml").toURI())),
                NUMBERS);
    }

    static synchronized RelayProcess shared(String configuration, Path numbers) throws Exception {
        String key = numbers + configuration;
        if (!RUNNING.containsKey(key)) {
            RUNNING.put(key, RelayProcess.start(configuration, numbers));
        }
        return RUNNING.get(key);
    }

    static List<String> alarmKinds(RelayProcess relay) throws IOException {
        return new ObjectMapper()
                .readTree(relay.get("/v1/alarms", true).body())
                .valueStream()
                .map(alarm -> alarm.path("kind").asText())
                .toList();
    }
}
