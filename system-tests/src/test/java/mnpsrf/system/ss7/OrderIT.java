package mnpsrf.system.ss7;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bursts longer than the ring come out whole, and in order within each SLS, wherever the ring is drained. */
@Tag("slow")
class OrderIT {
    private static final int MESSAGES = 20_000;
    private static final int IN_FLIGHT = 4_000;

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void eachSlsKeepsItsOrder(int shards) throws Exception {
        String configuration = Relays.exampleConfiguration().replace("node:\n", "node:\n  shards: " + shards + "\n");
        assertThat(configuration).contains("shards");
        var sender = Executors.newSingleThreadExecutor();
        var window = new Semaphore(IN_FLIGHT);
        try (RelayProcess relay = RelayProcess.start(configuration, Relays.NUMBERS);
                Wire wire = new Wire(relay)) {
            var sent = sender.submit(() -> {
                for (int i = 0; i < MESSAGES; i++) {
                    window.acquire();
                    var label = new Unitdata.Label(101, Wire.RELAY, Unitdata.NATIONAL_NETWORK, i % 16);
                    Address called = Address.of(i % 3 == 0 ? "61401000001" : "61401000009", Address.HLR);
                    Octets serial = new Octets("%08x".formatted(i / 16));
                    wire.asp()
                            .send(Unitdata.of(label, called, Wire.SWITCH, serial)
                                    .encode());
                }
                return null;
            });
            int[] next = new int[16];
            for (int i = 0; i < MESSAGES; i++) {
                Unitdata out = Unitdata.decode(
                        wire.asp().receive(SocketAsp.DATA, Wire.LIMIT).transfer());
                window.release();
                int sls = out.label().sls();
                assertThat(out.label().dpc()).isEqualTo((16 * next[sls] + sls) % 3 == 0 ? 201 : 103);
                assertThat(out.data().hex()).isEqualTo("%08x".formatted(next[sls]++));
            }
            sent.get();
        } finally {
            sender.shutdownNow();
        }
    }
}
