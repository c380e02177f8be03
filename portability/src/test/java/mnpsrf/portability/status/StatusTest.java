package mnpsrf.portability.status;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StatusTest {
    private static Status with(String... kinds) {
        Conditions conditions = new Conditions();
        for (String kind : kinds) {
            conditions.raise(kind, "", kind);
        }
        return Status.of(conditions.alarms());
    }

    @Test
    void theGravestAlarmsComeFirst() {
        assertThat(with("link-blocked", "reload-failed")
                        .plus(with("link-down", "route-unavailable"))
                        .alarms())
                .extracting(Alarm::kind)
                .containsExactly("route-unavailable", "link-down", "reload-failed", "link-blocked");
    }
}
