package mnpsrf.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.system.support.OnTheWire;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The setting node.io-cpu, as the kernel sees it. */
@Tag("slow")
class ReservedCpuIT {
    private int cpu;

    @BeforeEach
    void chooseACpu() throws IOException {
        Path self = Path.of("/proc/self");
        assumeTrue(Files.exists(self) && cpusOf(self).size() > 1, "needs Linux and two CPUs");
        cpu = cpusOf(self).get(1);
    }

    private static List<Integer> cpusOf(Path thread) throws IOException {
        String list =
                Files.readString(thread.resolve("status")).replaceAll("(?s).*Cpus_allowed_list:\\s*(\\S+).*", "$1");
        return Stream.of(list.split(",", -1))
                .map(range -> range.split("-", -1))
                .flatMapToInt(ends ->
                        IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .boxed()
                .toList();
    }

    private static String with(int ioCpu) throws IOException {
        return Relays.exampleConfiguration().replaceFirst("(?m)^node:.*", "node:\n  io-cpu: " + ioCpu);
    }

    private List<String> threadsThatMayUseIt(RelayProcess relay) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> threads =
                Files.list(Path.of("/proc/" + relay.process().pid() + "/task"))) {
            for (Path thread : threads.toList()) {
                try {
                    List<Integer> cpus = cpusOf(thread);
                    if (cpus.contains(cpu)) {
                        names.add(Files.readString(thread.resolve("comm")).strip() + " " + cpus);
                    }
                } catch (IOException e) {
                    assertThat(thread).doesNotExist();
                }
            }
        }
        return names;
    }

    @Test
    void onlyTheIoThreadMayUseItAlsoAfterAnImportAndAReload() throws Exception {
        try (RelayProcess relay = RelayProcess.start(with(cpu), Relays.NUMBERS);
                Wire wire = new Wire(relay)) {
            relay.importNumbers(Relays.NUMBERS);
            Files.writeString(
                    relay.configuration(),
                    Files.readString(relay.configuration()).replace("io-cpu: " + cpu, "io-cpu: 1023\n  shards: 2"));

            assertThat(relay.send("POST", "/v1/reload", "").body())
                    .contains(
                            "node.io-cpu has changed, and takes effect only at the next start",
                            "a start here would fail: node.io-cpu is 1023");
            wire.ask(OnTheWire.sms("61401000009")).assertRelayed(103, OnTheWire.hlr("61400000011"));
            assertThat(threadsThatMayUseIt(relay)).singleElement().asString().matches("io-\\S+ \\[" + cpu + "]");
        }
    }

    @Test
    void aCpuThatTheMachineLacksIsRefused() throws Exception {
        try (RelayProcess relay = new RelayProcess(with(1023))) {
            RelayProcess.Output output = relay.srf("run");

            assertThat(output.status()).isEqualTo(1);
            assertThat(output.err())
                    .contains("node.io-cpu is 1023, but the CPUs that this process may use are")
                    .doesNotContain("\tat ", "warmed up");
            assertThat(relay.srf("check").err()).contains("warning: a start here would fail: node.io-cpu is 1023");
        }
    }

    @Test
    void theOnlyCpuIsRefused() throws Exception {
        try (RelayProcess relay = new RelayProcess(with(cpu))) {
            relay.runUnder("taskset", "-c", Integer.toString(cpu));

            assertThatIOException().isThrownBy(relay::launch).withMessageContaining("needs a second CPU");
        }
    }

    @Test
    void aLibraryThatCannotBeUnpackedIsNamed() throws Exception {
        try (RelayProcess relay = new RelayProcess(with(cpu))) {
            relay.runUnder("env", "SRF_JAVA_OPTS=-Djna.nosys=true -Djna.tmpdir=" + relay.configuration() + "/none");

            assertThatIOException().isThrownBy(relay::launch).withMessageContaining("JNA's native library");
        }
    }
}
