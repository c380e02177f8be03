package mnpsrf.tools.jss7;

import java.io.IOException;
import java.util.function.Consumer;
import javolution.util.FastMap;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.sccp.NetworkIdState;
import org.mobicents.protocols.ss7.sccp.SccpListener;
import org.mobicents.protocols.ss7.sccp.SccpManagementEventListener;
import org.mobicents.protocols.ss7.sccp.SccpProvider;
import org.mobicents.protocols.ss7.sccp.message.MessageFactory;
import org.mobicents.protocols.ss7.sccp.message.SccpAddressedMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpDataMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpNoticeMessage;
import org.mobicents.protocols.ss7.sccp.parameter.ParameterFactory;
import org.mobicents.protocols.ss7.sccp.parameter.SccpAddress;
import org.mobicents.ss7.congestion.ExecutorCongestionMonitor;

/**
 * The SCCP of a node that translates nothing: all it sends goes to one function, and all it is given is for it. jSS7's
 * own router would need a rule for each translation type, plan and nature of address that a simulation may use.
 */
@SuppressWarnings("serial") // jSS7's interface is Serializable; nothing serialises it
final class EndpointSccp implements SccpProvider {
    private static final int MAX_USER_DATA = 230;

    private final Unitdata.Label label;
    private final Consumer<Unitdata> out;
    private volatile @Nullable SccpListener user;

    EndpointSccp(Unitdata.Label label, Consumer<Unitdata> out) {
        this.label = label;
        this.out = out;
    }

    void deliver(Unitdata unitdata) throws IOException {
        SccpListener listener = user;
        if (listener == null) {
            return;
        }
        SccpAddressedMessage message = Unitdata.parse(unitdata.encode());
        if (message instanceof SccpNoticeMessage notice) {
            listener.onNotice(notice);
        } else {
            listener.onMessage((SccpDataMessage) message);
        }
    }

    @Override
    public void send(SccpDataMessage message) {
        Address called = Address.from(message.getCalledPartyAddress());
        int dpc = called.routeOnSsn() && called.pointCode() != 0 ? called.pointCode() : label.dpc();
        out.accept(Unitdata.of(
                        new Unitdata.Label(label.opc(), dpc, label.networkIndicator(), message.getSls() & 0x0F),
                        called,
                        Address.from(message.getCallingPartyAddress()),
                        Octets.of(message.getData()))
                .withClass(1, message.getReturnMessageOnError()));
    }

    @Override
    public MessageFactory getMessageFactory() {
        return Unitdata.CODEC.getSccpProvider().getMessageFactory();
    }

    @Override
    public ParameterFactory getParameterFactory() {
        return Unitdata.CODEC.getSccpProvider().getParameterFactory();
    }

    @Override
    public void registerSccpListener(int ssn, SccpListener listener) {
        user = listener;
    }

    @Override
    public void deregisterSccpListener(int ssn) {
        user = null;
    }

    @Override
    public int getMaxUserDataLength(SccpAddress called, SccpAddress calling, int networkId) {
        return MAX_USER_DATA;
    }

    // An endpoint has no management, backup subsystem or congestion to report.

    @Override
    public void registerManagementEventListener(SccpManagementEventListener listener) {}

    @Override
    public void deregisterManagementEventListener(SccpManagementEventListener listener) {}

    @Override
    public void coordRequest(int ssn) {}

    @Override
    public FastMap<Integer, NetworkIdState> getNetworkIdStateList() {
        return new FastMap<>();
    }

    @Override
    public ExecutorCongestionMonitor[] getExecutorCongestionMonitorList() {
        return new ExecutorCongestionMonitor[0];
    }
}
