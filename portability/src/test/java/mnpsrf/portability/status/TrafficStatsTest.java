package mnpsrf.portability.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.model.Msisdn;
import org.junit.jupiter.api.Test;

class TrafficStatsTest {
    private record Mismatch(int ordinal, String label, String description, AlarmKind alarm) implements FailureReason {}

    private static final FailureReason MISMATCH =
            new Mismatch(0, "npdb-mismatch", "it is not ours", AlarmKind.NPDB_MISMATCH);

    private long now = 1_000_000;
    private final TrafficStats stats = new TrafficStats(List.of("query"), List.of(MISMATCH), () -> now);
    private final MessageReport report = new MessageReport(new MessageReport.Details() {
        @Override
        public void readSender(Parties parties) {
            parties.begin(201, "stp");
        }

        @Override
        public TraceEvent traceEvent(String time) {
            throw new AssertionError("nothing is traced");
        }
    });

    private void mismatch(long number) {
        stats.record(report.about(0, Msisdn.parse(Long.toString(number)), null).ended(Outcome.DROPPED, MISMATCH, 1));
    }

    @Test
    void oneAlarmHoldsManyMessagesWithTheLatestAsSamples() {
        for (int i = 0; i < 1000; i++) {
            mismatch(61401000000L + i);
        }
        assertThat(stats.alarms()).singleElement().satisfies(alarm -> {
            assertThat(alarm.kind()).isEqualTo("npdb-mismatch");
            assertThat(alarm.count()).isEqualTo(1000);
            assertThat(alarm.samples()).hasSize(10).startsWith(new Sample("61401000999", null, 201, "stp"));
        });
    }

    @Test
    void anAlarmClearsAfterAQuietTimeAndStartsAfresh() {
        mismatch(61401000001L);
        now += TrafficStats.QUIET.toMillis() - 1;
        assertThat(stats.alarms()).hasSize(1);
        now++;
        assertThat(stats.alarms()).isEmpty();
        mismatch(61401000002L);
        assertThat(stats.alarms().get(0).samples()).extracting(Sample::number).containsExactly("61401000002");
    }

    @Test
    void theLogHasTheFirstFaultAtOnceAndThenCounts() {
        List<String> lines = new ArrayList<>();
        FaultLog log = new FaultLog(lines::add);
        for (long second = 0; second <= 2 * FaultLog.INTERVAL.toSeconds(); second++) {
            if (second < 5) {
                mismatch(61401000001L);
            }
            log.update(Status.take(stats, new ProcessingTimes(), List.of(), List.of()), second * 1_000_000_000);
        }
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0))
                .startsWith("1 message not served (npdb-mismatch)")
                .contains("61401000001", "201");
        assertThat(lines.get(1)).startsWith("4 messages not served");
    }
}
