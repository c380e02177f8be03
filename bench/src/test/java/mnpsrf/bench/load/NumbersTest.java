package mnpsrf.bench.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    private static final int COUNT = 1001;
    private static final int MESSAGES = 40_000;

    // The NPLR is never asked for the quarter that is ported in.
    @ParameterizedTest
    @CsvSource({"RELAY, 1001", "NPLR, 751"})
    void halfTheMessagesHitAndTheyReachEveryRecord(Job job, int records) throws IOException {
        Numbers numbers = new Numbers(COUNT);
        Map<String, String> snapshot = snapshot(numbers);
        Subscriber subscriber = new Subscriber();
        Set<String> reached = new HashSet<>();
        int hits = 0;
        for (int sequence = 0; sequence < MESSAGES; sequence++) {
            numbers.pick(job, sequence, subscriber);
            assertThat(snapshot.get(subscriber.msisdn()))
                    .isEqualTo(subscriber.ported() ? subscriber.serving().network() : null);
            if (job == Job.NPLR) {
                assertThat(subscriber.serving()).isNotEqualTo(Carrier.ALPHA);
            }
            if (subscriber.ported()) {
                hits++;
                reached.add(subscriber.msisdn());
            }
        }
        assertThat(snapshot).hasSize(COUNT);
        assertThat(reached).hasSize(records);
        assertThat((double) hits / MESSAGES).isBetween(0.49, 0.51);
    }

    private static Map<String, String> snapshot(Numbers numbers) throws IOException {
        StringWriter csv = new StringWriter();
        numbers.writeCsv(csv);
        Map<String, String> networks = new HashMap<>();
        csv.toString().lines().skip(1).map(line -> line.split(",", -1)).forEach(row -> networks.put(row[0], row[1]));
        return networks;
    }
}
