package mnpsrf.portability.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.portability.NumberPlan;
import org.junit.jupiter.api.Test;

class NetworkPairsTest {
    private static Vocabulary networks(IntStream numbers) throws ConfigException {
        String yaml = numbers.mapToObj(
                        i -> "  n%d: {routing-number: '1%03d', mcc: '001', mnc: '01', ranges: ['614%03d']}\n"
                                .formatted(i, i, i))
                .collect(Collectors.joining("", """
                        numbering: {country-code: "61"}
                        enum: {listen: "127.0.0.1:5300", clients: {name: a, addresses: 127.0.0.1}}
                        networks:
                        """, ""));
        return new Vocabulary(
                List.of(),
                NumberPlan.of(RelayConfigFile.parse("relay.yaml", yaml).config())
                        .networks());
    }

    @Test
    void pairsBeyondTheCapAreOtherAndAReloadKeepsEachCount() throws ConfigException {
        NetworkPairs pairs = new NetworkPairs();
        pairs.use(networks(IntStream.range(0, 40)));
        for (int i = 0; i < 40 * 40; i++) {
            pairs.record(i / 40, i % 40, 1);
        }
        assertThat(pairs.counts())
                .hasSize(NetworkPairs.MAX_PAIRS)
                .contains(new NetworkPairs.PairCount("other", "other", 40 * 40 - NetworkPairs.MAX_PAIRS + 1));

        pairs.use(networks(IntStream.of(3, 2)));
        pairs.record(0, 1, 5);
        assertThat(pairs.counts())
                .contains(new NetworkPairs.PairCount("n3", "n2", 6), new NetworkPairs.PairCount("n0", "n1", 1));
    }
}
