package mnpsrf.tools.sim;

import static mnpsrf.tools.sim.DiameterPacket.PROXIABLE;
import static mnpsrf.tools.sim.DiameterPacket.REQUEST;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import mnpsrf.tools.sim.DiameterPacket.Avp;

/** Makes the messages of a simulated SMSC, HSS or routing agent. */
public record DiameterNode(String identity, String realm) {
    private static final int AUTH_SESSION_STATE = 277;
    private static final int ERROR = 0x20;

    public DiameterPacket request(int flags, int command, int application, Avp... first) {
        int id = ThreadLocalRandom.current().nextInt();
        return signed(new DiameterPacket(REQUEST | flags, command, application, id, id, List.of(first)));
    }

    public DiameterPacket answer(DiameterPacket request, int result) {
        List<Avp> session = request.avps().stream()
                .filter(avp -> avp.code() == DiameterPacket.SESSION_ID)
                .toList();
        return signed(new DiameterPacket(
                        (request.flags() & PROXIABLE) | (result / 1_000 == 3 ? ERROR : 0),
                        request.command(),
                        request.application(),
                        request.hopByHop(),
                        request.endToEnd(),
                        session)
                .with(Avp.of(DiameterPacket.RESULT_CODE, result)));
    }

    private DiameterPacket signed(DiameterPacket packet) {
        return packet.with(Avp.of(DiameterPacket.ORIGIN_HOST, identity), Avp.of(DiameterPacket.ORIGIN_REALM, realm));
    }

    public DiameterPacket cer() {
        return withCapabilities(request(0, DiameterPacket.CER, 0));
    }

    /** Completes a CER or a CEA, with S6c as the one application. */
    public static DiameterPacket withCapabilities(DiameterPacket packet) {
        return packet.with(
                Avp.of(257, "\0\1\177\0\0\1"),
                Avp.of(266, 0),
                new Avp(269, 0, 0, "srf query"),
                Avp.of(
                        260,
                        Avp.of(266, 10_415).encoded()
                                + Avp.of(258, DiameterPacket.S6C).encoded()));
    }

    /** A request of S6c with no subscriber yet. */
    public DiameterPacket s6c(int command, String destinationRealm) {
        return request(
                        PROXIABLE,
                        command,
                        DiameterPacket.S6C,
                        Avp.of(DiameterPacket.SESSION_ID, identity + ";" + System.nanoTime()))
                .with(Avp.of(AUTH_SESSION_STATE, 1), Avp.of(DiameterPacket.DESTINATION_REALM, destinationRealm));
    }

    public DiameterPacket srr(String msisdn, String destinationRealm) {
        return s6c(DiameterPacket.SRR, destinationRealm).with(Avp.msisdn(msisdn));
    }
}
