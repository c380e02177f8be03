package mnpsrf.ip.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mnpsrf.config.PeerRule;
import mnpsrf.config.relay.ip.ClientGroup;
import org.junit.jupiter.api.Test;

class ClientsTest {

    @Test
    void theSmallestOfTenThousandSubnetsWinsAsThePlainRuleSays() throws Exception {
        Random random = new Random(1);
        List<PeerRule> rules = Stream.generate(() -> {
                    InetAddress address = address(random);
                    return new PeerRule(address, 8 * address.getAddress().length - random.nextInt(7), 0).subnet();
                })
                .distinct()
                .limit(10_000)
                .toList();
        Clients clients = new Clients(rules.stream()
                .map(rule -> new ClientGroup("", List.of(rule), "", 1, 1, null))
                .toList());
        for (int i = 0; i < 200; i++) {
            InetSocketAddress source = new InetSocketAddress(address(random), 1);
            assertThat(clients.find(Source.of(source)))
                    .isEqualTo(rules.stream()
                            .filter(rule -> rule.admits(source))
                            .max(Comparator.comparingInt(PeerRule::bits))
                            .map(rules::indexOf)
                            .orElse(Clients.NOT_LISTED));
            assertThat(Source.of(source)).hasToString(source.getAddress().getHostAddress());
        }
    }

    private static InetAddress address(Random random) {
        String end = random.nextInt(64) + "." + random.nextInt(256);
        return PeerRule.TYPE
                .parse(List.of("10.0.", "200.1.", "2001:db8::1.2.", "fd00::1.2.")
                                .get(random.nextInt(4))
                        + end)
                .address();
    }

    @Test
    void eachAddressHasOneSecondsBurstAndThenItsRate() {
        RateLimiter limiter = new RateLimiter(0);
        Source source = new Source();
        for (int address = 1; address <= 2_000; address++) {
            source.set(0, address, 0);
            assertThat(IntStream.range(0, 20)
                            .filter(i -> limiter.admits(source, 10, 0))
                            .count())
                    .isEqualTo(10);
        }
        assertThat(LongStream.rangeClosed(1, 5_000)
                        .filter(millis -> limiter.admits(source, 10, millis * 1_000_000))
                        .count())
                .isEqualTo(50);
    }
}
