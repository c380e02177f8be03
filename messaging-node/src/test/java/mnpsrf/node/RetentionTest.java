package mnpsrf.node;

import static mnpsrf.node.Pki.BRAVO;
import static mnpsrf.node.Rig.message;
import static mnpsrf.node.Rig.requestId;
import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.ZoneOffset;
import mnpsrf.node.message.Header;
import org.junit.jupiter.api.Test;

class RetentionTest extends WithRig {
    private String bravoSends(int serial, String type, String stamp) throws Exception {
        return rig.code(
                BRAVO, message("9002", "9001", serial).replace(Rig.STAMP, stamp).replace("PN", type));
    }

    @Test
    void oldMessagesGoButUnfinishedOnesStayAndNoCopyIsDeliveredAgain() throws Exception {
        rig.top = """
                retention: 30d
                npdb:
                  url: http://127.0.0.1:%d
                  token-file: absent.token
                  rules:
                    - {message-type: WAITS, action: delete, number: CustomerIdentity/@MSN}
                    - {message-type: FAILS, action: delete, number: Absent}
                """.formatted(Rig.freePort());
        rig.start();
        rig.api().post("/v1/partners/9003/hold");
        long queued = rig.submit("9003", 1);
        long delivered = rig.submit("9002", 2);
        until(() -> rig.state(delivered).equals("delivered"));
        bravoSends(1, "PN", Rig.STAMP);
        bravoSends(2, "WAITS", Rig.STAMP);
        bravoSends(3, "FAILS", Rig.STAMP);
        bravoSends(4, "PN", "29990101000000000");
        rig.advance(Duration.ofDays(29));
        bravoSends(5, "PN", Rig.STAMP);
        rig.advance(Duration.ofDays(2));
        Rig.stays(() -> rig.received().size() == 5);

        String now = Header.stamp(rig.now(), ZoneOffset.UTC);
        bravoSends(6, "PN", now);
        rig.start();
        until(() -> !rig.received().contains(requestId("9002", 1)));
        assertThat(rig.received()).extracting(id -> id.substring(20)).containsExactly("2", "3", "4", "5", "6");
        assertThat(rig.state(queued)).isEqualTo("queued");
        assertThatThrownBy(() -> rig.state(delivered)).hasMessageContaining("no message");

        assertThat(bravoSends(1, "PN", Rig.STAMP)).isEqualTo("003");
        assertThat(rig.alarms("message-refused")).singleElement().asString().contains("older than our retention");
        assertThatThrownBy(() -> rig.submit("9002", 2)).hasMessageContaining("older than our retention");
        assertThat(bravoSends(5, "PN", Rig.STAMP)).isEqualTo("002");
        assertThat(bravoSends(7, "PN", now)).isEqualTo("001");
        assertThat(bravoSends(8, "PN", "20240102030405007"))
                .as("late, but later than any that was deleted")
                .isEqualTo("001");
    }
}
