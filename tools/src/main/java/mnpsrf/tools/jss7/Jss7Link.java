package mnpsrf.tools.jss7;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.mobicents.protocols.api.IpChannelType;
import org.mobicents.protocols.sctp.netty.NettySctpManagementImpl;
import org.mobicents.protocols.ss7.m3ua.As;
import org.mobicents.protocols.ss7.m3ua.ExchangeType;
import org.mobicents.protocols.ss7.m3ua.Functionality;
import org.mobicents.protocols.ss7.m3ua.State;
import org.mobicents.protocols.ss7.m3ua.impl.M3UAManagementImpl;
import org.mobicents.protocols.ss7.m3ua.impl.parameter.ParameterFactoryImpl;
import org.mobicents.protocols.ss7.m3ua.parameter.TrafficModeType;
import org.mobicents.protocols.ss7.mtp.Mtp3TransferPrimitive;
import org.mobicents.protocols.ss7.mtp.Mtp3UserPart;
import org.mobicents.protocols.ss7.mtp.Mtp3UserPartListener;

/** One M3UA association over TCP, run by jSS7's stack as the ASP or as the server. */
public final class Jss7Link implements AutoCloseable {
    private static final String NAME = "link";
    private static final int SCCP = 3;

    private final Scratch scratch;
    private final NettySctpManagementImpl transport;
    private final M3UAManagementImpl m3ua;
    private final As applicationServer;

    /** Connects as an ASP, and sends what is addressed to the peer's point code. */
    public static Jss7Link connect(InetSocketAddress peer, long routingContext, int peerPointCode) throws Exception {
        return connect(new InetSocketAddress(peer.getAddress(), 0), peer, routingContext, peerPointCode);
    }

    /** The same from a fixed source, as jSS7's own server needs. */
    public static Jss7Link connect(
            InetSocketAddress local, InetSocketAddress peer, long routingContext, int peerPointCode) throws Exception {
        Jss7Link link = new Jss7Link(Functionality.AS, routingContext);
        link.transport.addAssociation(
                local.getHostString(),
                local.getPort(),
                peer.getHostString(),
                peer.getPort(),
                NAME,
                IpChannelType.TCP,
                null);
        link.start(peerPointCode);
        return link;
    }

    /** Listens as a signalling gateway. jSS7 admits one source address and port, which must be known beforehand. */
    public static Jss7Link listen(
            InetSocketAddress local, InetSocketAddress peer, long routingContext, int peerPointCode) throws Exception {
        Jss7Link link = new Jss7Link(Functionality.SGW, routingContext);
        link.transport.addServer(NAME, local.getHostString(), local.getPort(), IpChannelType.TCP, null);
        link.transport.addServerAssociation(peer.getHostString(), peer.getPort(), NAME, NAME, IpChannelType.TCP);
        link.start(peerPointCode);
        link.transport.startServer(NAME);
        return link;
    }

    private Jss7Link(Functionality role, long routingContext) throws Exception {
        scratch = new Scratch();
        transport = new NettySctpManagementImpl(NAME);
        transport.setPersistDir(scratch.path().toString());
        transport.start();
        transport.setConnectDelay(50);
        m3ua = new M3UAManagementImpl(NAME, null);
        m3ua.setPersistDir(scratch.path().toString());
        m3ua.setTransportManagement(transport);
        m3ua.setDeliveryMessageThreadCount(1);
        m3ua.start();
        var parameters = new ParameterFactoryImpl();
        applicationServer = m3ua.createAs(
                NAME,
                role,
                ExchangeType.SE,
                null,
                parameters.createRoutingContext(new long[] {routingContext}),
                parameters.createTrafficModeType(TrafficModeType.Loadshare),
                1,
                null);
    }

    private void start(int peerPointCode) throws Exception {
        m3ua.createAspFactory(NAME, NAME, false);
        m3ua.assignAspToAs(NAME, NAME);
        m3ua.addRoute(peerPointCode, -1, -1, NAME);
        m3ua.startAsp(NAME);
    }

    /** The link as MTP3, for jSS7's own SCCP stack to sit on. */
    public Mtp3UserPart mtp3() {
        return m3ua;
    }

    public void awaitActive(Duration limit) throws InterruptedException, IOException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!applicationServer.getState().getName().equals(State.STATE_ACTIVE)) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("jSS7's link did not become active within " + limit.toSeconds() + " s");
            }
            Thread.sleep(10);
        }
    }

    public void send(Transfer transfer) throws IOException {
        m3ua.sendMessage(m3ua.getMtp3TransferPrimitiveFactory()
                .createMtp3TransferPrimitive(
                        SCCP,
                        transfer.networkIndicator(),
                        0,
                        transfer.opc(),
                        transfer.dpc(),
                        transfer.sls(),
                        transfer.sccp().toArray()));
    }

    /** The receiver is called on jSS7's delivery thread. */
    public void onTransfer(Consumer<Transfer> receiver) {
        m3ua.addMtp3UserPartListener(Listeners.of(Mtp3UserPartListener.class, (event, arguments) -> {
            if (arguments[0] instanceof Mtp3TransferPrimitive data) {
                receiver.accept(new Transfer(
                        data.getOpc(), data.getDpc(), data.getNi(), data.getSls(), Octets.of(data.getData())));
            }
        }));
    }

    @Override
    public void close() throws IOException {
        try (scratch) {
            // Stopping the ASP first keeps jSS7 from waiting seconds for the association to close.
            m3ua.stopAsp(NAME);
            m3ua.stop();
            transport.stop();
        } catch (Exception e) {
            throw new IOException("jSS7's link did not stop: " + e.getMessage(), e);
        }
    }
}
