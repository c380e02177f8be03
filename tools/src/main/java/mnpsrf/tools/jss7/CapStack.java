package mnpsrf.tools.jss7;

import java.util.function.Consumer;
import org.mobicents.protocols.ss7.cap.CAPStackImpl;
import org.mobicents.protocols.ss7.cap.api.CAPDialog;
import org.mobicents.protocols.ss7.cap.api.CAPDialogListener;
import org.mobicents.protocols.ss7.cap.api.CAPException;
import org.mobicents.protocols.ss7.cap.api.CAPMessage;
import org.mobicents.protocols.ss7.cap.api.CAPProvider;
import org.mobicents.protocols.ss7.cap.api.errors.CAPErrorMessage;
import org.mobicents.protocols.ss7.cap.api.service.circuitSwitchedCall.CAPServiceCircuitSwitchedCallListener;
import org.mobicents.protocols.ss7.cap.api.service.sms.CAPServiceSmsListener;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;

/** jSS7's TCAP and CAP for one node, with the services for circuit-switched calls and for SMS. */
public final class CapStack implements AutoCloseable {
    /** What a node hears, on the thread that calls {@link #deliver} or on one of TCAP's timers. */
    public interface User {
        void onMessage(CAPMessage message) throws CAPException;

        default void onError(CAPDialog dialog, CAPErrorMessage error) {}

        default void onReject(CAPDialog dialog, Problem problem, boolean local) {}

        default void onAbort(CAPDialog dialog, String reason) {}
    }

    private final TcapStack tcap;
    private final CAPStackImpl cap;

    /** The label's DPC is the node that translates titles for this one. */
    public CapStack(Unitdata.Label label, int ssn, Consumer<Unitdata> out, User user) throws Exception {
        tcap = new TcapStack(label, ssn, out);
        cap = new CAPStackImpl("cap", tcap.provider());
        cap.start();

        Listeners.Handler handler = (event, arguments) -> dispatch(user, event, arguments);
        provider().addCAPDialogListener(Listeners.of(CAPDialogListener.class, handler));
        var calls = provider().getCAPServiceCircuitSwitchedCall();
        calls.addCAPServiceListener(Listeners.of(CAPServiceCircuitSwitchedCallListener.class, handler));
        calls.acivate();
        var messages = provider().getCAPServiceSms();
        messages.addCAPServiceListener(Listeners.of(CAPServiceSmsListener.class, handler));
        messages.acivate();
    }

    private static void dispatch(User user, String event, Object[] arguments) throws CAPException {
        switch (event) {
            case "onCAPMessage" -> user.onMessage((CAPMessage) arguments[0]);
            case "onErrorComponent" -> user.onError((CAPDialog) arguments[0], (CAPErrorMessage) arguments[2]);
            case "onRejectComponent" ->
                user.onReject((CAPDialog) arguments[0], (Problem) arguments[2], (Boolean) arguments[3]);
            case "onDialogUserAbort", "onDialogProviderAbort" ->
                user.onAbort((CAPDialog) arguments[0], String.valueOf(arguments[1]));
            case "onDialogRelease" -> user.onAbort((CAPDialog) arguments[0], "the dialogue ended with no answer");
            default -> {}
        }
    }

    public CAPProvider provider() {
        return cap.getCAPProvider();
    }

    public void deliver(Unitdata unitdata) {
        tcap.deliver(unitdata);
    }

    @Override
    public void close() {
        try (tcap) {
            cap.stop();
        }
    }
}
