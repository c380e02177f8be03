package mnpsrf.sigtran.link;

import static mnpsrf.sigtran.link.Rig.ACTIVE;
import static mnpsrf.sigtran.link.Rig.ACTIVE_ACK;
import static mnpsrf.sigtran.link.Rig.AS_PENDING;
import static mnpsrf.sigtran.link.Rig.PROTOCOL_DATA;
import static mnpsrf.sigtran.link.Rig.RC_20;
import static mnpsrf.sigtran.link.Rig.UP;
import static mnpsrf.sigtran.link.Rig.UP_ACK;
import static mnpsrf.sigtran.link.Rig.error;
import static mnpsrf.sigtran.link.Rig.tidy;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Blocking, heartbeats and the double exchange. */
class MaintenanceTest {
    private static final String INACTIVE = "0402";
    private static final String INACTIVE_ACK = "0404";

    @Test
    void aBlockedAspGoesInactiveAndStaysSoUntilItIsUnblocked() {
        Rig rig = new Rig(LinkSpec.Role.ASP, null, 20L);
        Rig.Peer peer = rig.activePeer(rig.link);
        rig.link.setBlocked(true);
        assertThat(rig.send(0)).isEqualTo(SendResult.UNAVAILABLE);
        assertThat(peer.heard()).containsExactly(tidy(INACTIVE + RC_20));
        assertThat(peer.say("0101" + PROTOCOL_DATA, INACTIVE_ACK, AS_PENDING)).isEmpty();
        assertThat(rig.received).containsExactly("aa");
        rig.pass(Duration.ofSeconds(5));
        assertThat(peer.heard()).isEmpty();
        rig.link.setBlocked(false);
        assertThat(peer.heard()).containsExactly(tidy(ACTIVE + RC_20));
        peer.say(ACTIVE_ACK);
        assertThat(rig.send(0)).isEqualTo(SendResult.QUEUED);
    }

    @Test
    void aBlockedServerTellsItsAspServesWhatWasOnItsWayAndRefusesActivation() {
        Rig rig = new Rig(LinkSpec.Role.SERVER, null, 20L);
        Rig.Peer peer = rig.connect();
        peer.say(UP, ACTIVE);
        rig.link.setBlocked(true);
        assertThat(peer.heard()).containsExactly(tidy(INACTIVE_ACK + RC_20, AS_PENDING + RC_20));
        assertThat(peer.say("0101" + PROTOCOL_DATA)).isEmpty();
        assertThat(peer.say(ACTIVE).get(0)).startsWith(error(0x0D));
        rig.pass(Duration.ofSeconds(2));
        assertThat(peer.say("0101" + PROTOCOL_DATA)).anyMatch(each -> each.startsWith(error(6)));
        assertThat(rig.received).hasSize(1);
        rig.link.setBlocked(false);
        peer.say(ACTIVE);
        assertThat(rig.link.isActive()).isTrue();
    }

    @Test
    void aSilentPeerGetsAHeartbeatAndIsGivenUpIfItDoesNotAnswer() {
        Rig rig = new Rig(LinkSpec.Role.ASP, null);
        Rig.Peer peer = rig.activePeer(rig.link);
        rig.pass(Duration.ZERO);
        rig.pass(Duration.ofSeconds(30));
        assertThat(peer.heard()).containsExactly(tidy("0303 00090008 00000001"));
        peer.say("0306 00090008 00000001");
        rig.pass(Duration.ZERO);
        rig.pass(Duration.ofSeconds(59));
        assertThat(peer.channel.isOpen()).isTrue();
        rig.pass(Duration.ofSeconds(1));
        assertThat(peer.channel.isOpen()).isFalse();
    }

    @Test
    void aPeerThatIsStillComingUpIsNotTimedOut() {
        Rig rig = new Rig(LinkSpec.Role.ASP, null);
        Rig.Peer peer = rig.connect();
        for (int i = 0; i < 5; i++) {
            rig.pass(Duration.ofSeconds(30));
        }
        assertThat(peer.heard()).containsOnly(UP);
        assertThat(peer.channel.isOpen()).isTrue();
    }

    @Test
    void inADoubleExchangeEachSideActivatesTheTrafficThatItReceives() {
        Rig rig = new Rig(LinkSpec.Role.BOTH, null, 20L);
        Rig.Peer peer = rig.connect();
        assertThat(peer.say(UP_ACK, ACTIVE_ACK)).containsExactly(tidy(UP, ACTIVE + RC_20));
        assertThat(peer.say("0101" + PROTOCOL_DATA)).isEmpty();
        assertThat(rig.received).hasSize(1);
        assertThat(rig.send(0)).isEqualTo(SendResult.UNAVAILABLE);
        assertThat(peer.say(UP, ACTIVE)).contains(tidy(UP_ACK, ACTIVE_ACK + RC_20));
        assertThat(rig.send(0)).isEqualTo(SendResult.QUEUED);
    }

    @Test
    void withSeveralContextsActiveDataMustNameOne() {
        Rig rig = new Rig(LinkSpec.Role.SERVER, null, 20L, 21L);
        Rig.Peer peer = rig.connect();
        peer.say(UP, ACTIVE + Rig.RC_21);
        assertThat(peer.say("0101" + PROTOCOL_DATA)).isEmpty();
        peer.say(ACTIVE + RC_20);
        assertThat(peer.say("0101" + PROTOCOL_DATA).get(0)).startsWith(error(0x16));
        assertThat(rig.received).hasSize(1);
    }
}
