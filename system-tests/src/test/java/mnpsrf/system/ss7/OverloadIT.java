package mnpsrf.system.ss7;

import static mnpsrf.system.support.MatedPair.ONLY_VIA_A;
import static mnpsrf.system.support.MatedPair.ONLY_VIA_B;
import static mnpsrf.system.support.MatedPair.until;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mnpsrf.system.support.Flow;
import mnpsrf.system.support.MatedPair;
import mnpsrf.system.support.Sink;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** STP a takes less than it is sent. */
@Tag("slow")
class OverloadIT {
    private static final int NETWORK_CONGESTION = 6;

    @Test
    void shedsNewDialoguesFirstTellsTheSenderAndRecovers() throws Exception {
        try (var net = new MatedPair("20s")) {
            net.join();
            var returned = new Sink(net.access);
            var atB = new Sink(net.b);
            var begins = new Flow(net.access, ONLY_VIA_A, Flow.BEGIN, 10_000);
            until(() -> returned.count() > 0 && returned.congested.contains(301));
            var continues = new Flow(net.access, ONLY_VIA_A, Flow.CONTINUE, 200);
            var others = new Flow(net.access, ONLY_VIA_B, Flow.BEGIN, 1_000);
            until(() -> atB.count() > 200 && continues.sent() > 20);
            int continued = continues.stop();

            var atA = new Sink(net.a);
            int resumed = begins.sent();
            until(() -> atA.serials(Flow.BEGIN).length() > resumed + 1_000);
            int begun = begins.stop();
            int other = others.stop();
            until(() -> atA.count() + returned.count() == begun + continued && atB.count() == other);

            assertThat(atA.serials(Flow.CONTINUE).cardinality()).isEqualTo(continued);
            assertThat(returned.returnCauses).containsExactly(NETWORK_CONGESTION);
            assertThat(net.metric("srf_unserved_messages_total", "congestion")).isEqualTo(returned.count());
            assertAccountedFor(net, begun + continued + other, atA, atB, returned);
        }
    }

    @Test
    void aPeerThatReturnsGetsNothingThatExpired() throws Exception {
        try (var net = new MatedPair("200ms")) {
            net.join();
            var returned = new Sink(net.access);
            var flow = new Flow(net.access, ONLY_VIA_A, Flow.CONTINUE, 10_000);
            until(() -> net.count("stp-a", "expired") > 0);
            int total = flow.stop();
            until(() -> net.count("stp-a", "sent") + returned.count() == total);
            var atA = new Sink(net.a);
            until(() -> atA.count() + returned.count() == total);
            assertThat(atA.serials(Flow.CONTINUE).intersects(returned.serials(Flow.CONTINUE)))
                    .isFalse();
            assertAccountedFor(net, total, atA, new Sink(net.b), returned);
        }
    }

    @Test
    @Tag("soak")
    void atTwiceWhatThePeerTakesMemoryStaysFlatAndTheOtherLinkGoesOn() throws Exception {
        try (var net = new MatedPair("1s")) {
            net.join();
            var atA = new Sink(net.a, 2_000);
            var atB = new Sink(net.b);
            var returned = new Sink(net.access);
            var tooMany = new Flow(net.access, ONLY_VIA_A, Flow.BEGIN, 4_000);
            var others = new Flow(net.access, ONLY_VIA_B, Flow.BEGIN, 500);
            List<Long> resident = new ArrayList<>();
            for (int sample = 0; sample < 10; sample++) {
                int before = atB.count();
                Thread.sleep(Duration.ofSeconds(30).toMillis());
                assertThat(atB.count()).isGreaterThan(before);
                resident.add(residentKib(net));
            }
            int offered = tooMany.stop();
            int other = others.stop();
            until(() -> atA.count() + returned.count() == offered && atB.count() == other);
            System.out.printf(
                    "toward a: %d offered, %d taken, %d returned; toward b: %d; resident KiB: %s%n",
                    offered, atA.count(), returned.count(), other, resident);
            assertThat(returned.count()).isBetween(offered * 2 / 5, offered * 3 / 5);
            assertAccountedFor(net, offered + other, atA, atB, returned);
            // The first minute is left to the compiler. Keeping what was refused would take about 30 MiB.
            assertThat(Collections.max(resident) - resident.get(1)).isLessThan(16 * 1024);
        }
    }

    private static long residentKib(MatedPair net) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + net.relay.process().pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private static void assertAccountedFor(MatedPair net, int total, Sink atA, Sink atB, Sink returned)
            throws IOException {
        long expired = net.count("stp-a", "expired");
        assertThat(net.count("access", "received")).isEqualTo(total);
        assertThat(net.metric("srf_messages_total")).isEqualTo(total);
        assertThat(net.outcomes("relayed")).isEqualTo(atA.count() + atB.count() + expired);
        assertThat(net.outcomes("returned") + expired).isEqualTo(returned.count());
        assertThat(atA.outOfOrder() + atB.outOfOrder()).isZero();
    }
}
