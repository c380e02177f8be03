package mnpsrf.system.operations;

import static mnpsrf.system.support.MatedPair.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the NOC and billing learn of messages that jSS7 sends: counts by network, selected traces and event records. */
class TrafficRecordsIT {
    private static final Question PORTED_OUT = Question.of(Operation.SRI_FOR_SM, "61401000001");

    private static FutureTask<String> trace(RelayProcess relay, String selectors) throws Exception {
        Path audit = relay.data().resolve("audit.log");
        long before = Files.size(audit);
        var trace = new FutureTask<>(
                () -> relay.send("POST", "/v1/traces", "{\"count\": 1, " + selectors.replace('\'', '"') + "}")
                        .body());
        new Thread(trace).start();
        until(() -> Files.size(audit) > before);
        return trace;
    }

    private static List<String> records(Path directory) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.sorted().toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }

    @Test
    void eachMessageIsCountedByItsNetworksTracedByItsSenderAndRecorded(@TempDir Path directory) throws Exception {
        Path events = directory.resolve("events");
        try (RelayProcess relay = RelayProcess.start(
                        Relays.exampleConfiguration() + "events: {directory: " + events + "}\n", Relays.NUMBERS);
                Wire wire = new Wire(relay)) {
            var byTitle = trace(relay, "'calling': '+44 77'");
            var byPointCode = trace(relay, "'point_code': '0-25-1', 'link': 'stp'");
            var byOutcome = trace(relay, "'prefix': '0401', 'outcome': 'answered'");
            var dropped = trace(relay, "'outcome': 'dropped'");
            wire.ask(PORTED_OUT);
            wire.ask(PORTED_OUT, Wire.from(900, Address.of("447700900123", Address.MSC)));
            wire.ask(
                    Question.of(Operation.SRI_FOR_SM, "61421000001"),
                    Wire.from(201, Address.of("61420000001", Address.MSC)));
            wire.ask(Question.of(Operation.SRI, "61401000002"));
            wire.ask(Question.of(Operation.SRI_FOR_SM, "447700900999"));
            wire.assertDropped(new Transfer(101, Wire.RELAY, 2, 0, new Octets("0900")));

            assertThat(byTitle.get()).contains("from 447700900123", "after 1 message");
            assertThat(byPointCode.get()).contains("for 61421000001");
            assertThat(byOutcome.get()).contains("sendRoutingInfo for 61401000002");
            assertThat(dropped.get()).contains("malformed-sccp");
            for (String refused :
                    List.of("{\"link\": \"spt\"}", "{\"outcome\": \"lost\"}", "{\"point_code\": \"99999\"}")) {
                assertThat(relay.send("POST", "/v1/traces", refused).status())
                        .as(refused)
                        .isEqualTo(422);
            }
            assertThat(relay.get("/metrics", false)
                            .body()
                            .lines()
                            .filter(line -> line.startsWith("srf_network_messages_total"))
                            .map(line -> line.replaceAll("^\\w+|\"", "")))
                    .containsExactlyInAnyOrder(
                            "{from=alpha,to=bravo} 1.0",
                            "{from=abroad,to=bravo} 1.0",
                            "{from=bravo,to=alpha} 1.0",
                            "{from=alpha,to=charlie} 1.0",
                            "{from=alpha,to=abroad} 1.0",
                            "{from=other,to=other} 1.0",
                            "{from=alpha,to=other} 1.0");

            until(() -> records(events).size() == 7);
            ObjectNode second =
                    (ObjectNode) new ObjectMapper().readTree(records(events).get(1));
            assertThat(Instant.parse(second.remove("time").asText()))
                    .isBetween(Instant.now().minusSeconds(300), Instant.now());
            assertThat(second.toString().replace("\"", ""))
                    .isEqualTo(
                            "{version:1,operation:sendRoutingInfoForSM,number:61401000001,class:own-ported-out,outcome:relayed,"
                                    + "from:abroad,to:bravo,sender:447700900123,point_code:900,link:stp}");
            assertThat(records(events).get(5)).contains("\"number\":null", "\"reason\":\"malformed-sccp\"");

            Path moved = Files.move(events, directory.resolve("moved"));
            Files.writeString(events, "a file in the directory's place");
            until(() -> Relays.alarmKinds(relay).contains("events-lost"));
            assertThat(wire.ask(PORTED_OUT).received().label().dpc()).isEqualTo(201);
            until(() -> relay.get("/metrics", false).body().contains("srf_event_records_total{outcome=\"lost\"} 1.0"));
            Files.delete(events);
            until(() -> Files.isDirectory(events));
            wire.ask(PORTED_OUT);
            until(() -> records(events).size() == 1);
            assertThat(records(moved)).hasSize(7);
        }
    }
}
