package mnpsrf.bench.load;

import static mnpsrf.bench.load.Wire.ber;
import static mnpsrf.bench.load.Wire.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RepliesTest {
    private final Numbers numbers = new Numbers(1000);

    @Test
    void aRelayedMessageMustReachTheServingNetworkWithItsRoutingNumber() throws WrongReplyException {
        Asked asked = portedToBravo(Job.RELAY);
        String nsn = asked.msisdn().substring(2);

        assertThat(check(Job.RELAY, relayed(asked, 201, asked.sls(), "611402" + nsn)))
                .isEqualTo(asked.sequence());
        assertRefused(Job.RELAY, relayed(asked, 301, asked.sls(), "611402" + nsn), "wrong DPC");
        assertRefused(Job.RELAY, relayed(asked, 201, asked.sls() ^ 1, "611402" + nsn), "wrong SLS");
        assertRefused(Job.RELAY, relayed(asked, 201, asked.sls(), "611403" + nsn), "wrong called address");
        assertRefused(Job.RELAY, relayed(asked, 201, asked.sls(), asked.msisdn()), "wrong called address");
    }

    @Test
    void aRelayedMessageMustKeepItsUserData() {
        Asked asked = portedToBravo(Job.RELAY);
        asked.tcap().put(asked.tcap().capacity() - 1, (byte) 0);

        assertRefused(
                Job.RELAY,
                relayed(asked, 201, asked.sls(), "611402" + asked.msisdn().substring(2)),
                "the user data changed");
    }

    @Test
    void anAnswerMustHoldTheServingNetworksImsiAndRoamingNumber() throws WrongReplyException {
        Asked asked = portedToBravo(Job.NPLR);

        assertThat(check(Job.NPLR, answer(asked, "00102", "1402" + asked.msisdn())))
                .isEqualTo(asked.sequence());
        assertRefused(Job.NPLR, answer(asked, "00102", "1403" + asked.msisdn()), "wrong roaming number");
        assertRefused(Job.NPLR, answer(asked, "00102", "140261400000000"), "wrong roaming number");
        assertRefused(Job.NPLR, answer(asked, "00103", "1402" + asked.msisdn()), "IMSI");
    }

    @Test
    void aReplyThatIsCutShortIsRefused() {
        Asked asked = portedToBravo(Job.NPLR);
        byte[] whole = answer(asked, "00102", "1402" + asked.msisdn());
        // Up to three octets at the end are padding.
        for (int length = Wire.M3UA_HEADER; length < whole.length - 3; length++) {
            assertRefused(Job.NPLR, Arrays.copyOf(whole, length), "bad reply");
        }
    }

    private record Asked(int sequence, int sls, String msisdn, ByteBuffer tcap) {}

    private Asked portedToBravo(Job job) {
        Requests requests = new Requests(job, numbers);
        byte[] request = new byte[requests.length()];
        for (int sequence = 100; ; sequence++) {
            Subscriber subscriber = requests.write(sequence, request, 0);
            if (subscriber.ported() && subscriber.serving() == Carrier.BRAVO) {
                byte[] tcap = Arrays.copyOfRange(request, requests.tcapAt, requests.tcapAt + requests.tcapLength);
                return new Asked(sequence, sequence % 16, subscriber.msisdn(), ByteBuffer.wrap(tcap));
            }
        }
    }

    private static byte[] relayed(Asked asked, int dpc, int sls, String called) {
        return Wire.data(
                102,
                dpc,
                sls,
                Wire.udt(
                        Wire.sccpAddress(6, called),
                        Requests.CALLING,
                        asked.tcap().array()));
    }

    private static byte[] answer(Asked asked, String plmn, String roamingNumber) {
        byte[] imsi = Arrays.copyOfRange(Wire.mapAddress(plmn + "0000000000"), 1, 9);
        byte[] roaming = Wire.mapAddress(roamingNumber);
        roaming[0] = (byte) 0x81;
        byte[] result =
                ber(0xA2, hex("020101"), ber(0x30, hex("020116"), ber(0xA3, ber(0x89, imsi), ber(0x04, roaming))));
        byte[] end = ber(
                0x64, ber(0x49, ByteBuffer.allocate(4).putInt(asked.sequence()).array()), ber(0x6B), ber(0x6C, result));
        return Wire.data(
                102, 101, asked.sls(), Wire.udt(Requests.CALLING, Wire.sccpAddress(6, Country.RELAY_TITLE), end));
    }

    private int check(Job job, byte[] reply) throws WrongReplyException {
        return Replies.of(job, numbers).check(reply, 0, reply.length);
    }

    private void assertRefused(Job job, byte[] reply, String reason) {
        assertThatThrownBy(() -> check(job, reply))
                .isInstanceOf(WrongReplyException.class)
                .hasMessageContaining(reason);
    }
}
