package mnpsrf.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import mnpsrf.tools.jss7.Jss7Link;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Recorder;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.Stp;

/** A relay process for each network and their simulated nodes, around one STP. */
final class RunningCountry implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final Set<String> RAISED_BY_MESSAGES = Set.of("npdb-mismatch", "hop-counter", "routing-loop");

    record Seen(List<Hop> hops, List<String> outcome) {}

    private final Recorder tap = new Recorder();
    private final Stp stp = new Stp(tap);
    private final Map<Node, RelayProcess> relays = new EnumMap<>(Node.class);
    private final Map<String, Long> alarmCounts = new HashMap<>();
    private final SimulatedNodes nodes;

    RunningCountry(Country country) throws Exception {
        for (Node relay : Country.RELAYS) {
            relays.put(relay, new RelayProcess(country.configuration(relay)));
        }
        nodes = new SimulatedNodes(stp);
    }

    /** What starts each relay and gives it its records. They may run side by side. */
    List<Callable<Node>> launches() {
        return relays.entrySet().stream()
                .<Callable<Node>>map(each -> () -> launch(each.getKey(), each.getValue()))
                .toList();
    }

    private static Node launch(Node node, RelayProcess relay) throws IOException, InterruptedException {
        relay.launch();
        Map<String, String> records = new HashMap<>(Country.PORTED);
        records.putAll(node == Node.ALPHA_RELAY ? Country.DISPUTED : Map.of());
        for (var each : records.entrySet()) {
            var response =
                    relay.send("PUT", "/v1/numbers/" + each.getKey(), "{\"network\": \"" + each.getValue() + "\"}");
            if (response.status() / 100 != 2) {
                throw new IOException(node + " did not take " + each.getKey() + ": " + response.body());
            }
        }
        return node;
    }

    void connect() throws Exception {
        for (var each : relays.entrySet()) {
            int pointCode = each.getKey().pointCode;
            stp.attachRelay(
                    pointCode,
                    Jss7Link.connect(each.getValue().address(Country.LINK_PORT), Country.ROUTING_CONTEXT, pointCode));
        }
    }

    Seen play(Flow flow) throws Exception {
        Future<Answer> answer = flow.start().send(nodes, flow.sender());
        List<String> outcome = new ArrayList<>();
        if (answer != null) {
            try {
                outcome.add(answer.get(LIMIT.toSeconds(), TimeUnit.SECONDS).toString());
            } catch (TimeoutException e) {
                outcome.add("no answer");
            }
        }
        // With an answer, the STP has seen all that led to it. A straggler would spoil the next flow.
        List<Hop> hops = new ArrayList<>();
        while (true) {
            Optional<Unitdata> next =
                    tap.next(answer == null && hops.size() < flow.path().size() ? LIMIT : Duration.ZERO);
            if (next.isEmpty()) {
                break;
            }
            hops.add(new Hop(next.get()));
        }
        long deadline = System.nanoTime() + LIMIT.toNanos();
        outcome.addAll(newAlarms());
        while (outcome.size() < flow.outcome().size() && deadline - System.nanoTime() > 0) {
            Thread.sleep(25);
            outcome.addAll(newAlarms());
        }
        return new Seen(hops, outcome);
    }

    private List<String> newAlarms() throws IOException {
        List<String> raised = new ArrayList<>();
        var json = new ObjectMapper();
        for (var each : relays.entrySet()) {
            for (JsonNode alarm :
                    json.readTree(each.getValue().get("/v1/alarms", true).body())) {
                String kind = alarm.path("kind").asText();
                String words = "alarm " + kind + " at " + each.getKey().network();
                Long count = alarm.path("count").asLong();
                if (RAISED_BY_MESSAGES.contains(kind) && !count.equals(alarmCounts.put(words, count))) {
                    raised.add(words);
                }
            }
        }
        return raised;
    }

    @Override
    public void close() throws IOException {
        try (nodes) {
            stp.close();
        } finally {
            relays.values().parallelStream().forEach(RelayProcess::close);
        }
    }
}
