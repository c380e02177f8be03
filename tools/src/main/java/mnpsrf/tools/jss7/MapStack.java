package mnpsrf.tools.jss7;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.map.MAPDialogImpl;
import org.mobicents.protocols.ss7.map.MAPStackImpl;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContext;
import org.mobicents.protocols.ss7.map.api.MAPDialog;
import org.mobicents.protocols.ss7.map.api.MAPDialogListener;
import org.mobicents.protocols.ss7.map.api.MAPException;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.MAPProvider;
import org.mobicents.protocols.ss7.map.api.dialog.MAPRefuseReason;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessage;
import org.mobicents.protocols.ss7.map.api.service.callhandling.MAPServiceCallHandlingListener;
import org.mobicents.protocols.ss7.map.api.service.mobility.MAPServiceMobilityListener;
import org.mobicents.protocols.ss7.map.api.service.oam.MAPServiceOamListener;
import org.mobicents.protocols.ss7.map.api.service.sms.MAPServiceSmsListener;
import org.mobicents.protocols.ss7.tcap.api.TCAPSendException;
import org.mobicents.protocols.ss7.tcap.asn.ApplicationContextName;
import org.mobicents.protocols.ss7.tcap.asn.DialogServiceUserType;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;

/** jSS7's TCAP and MAP for one node, with the call handling, SMS, mobility and OAM services. */
public final class MapStack implements AutoCloseable {
    /** What a node hears, on the thread that calls {@link #deliver} or on one of TCAP's timers. */
    public interface User {
        void onMessage(MAPMessage message) throws MAPException;

        default void onError(MAPDialog dialog, MAPErrorMessage error) {}

        default void onReject(MAPDialog dialog, Problem problem, boolean local) {}

        /** The peer refused the dialogue, perhaps naming the application context that it would accept. */
        default void onRefusal(
                MAPDialog dialog, MAPRefuseReason reason, @Nullable ApplicationContextName alternative) {}

        default void onAbort(MAPDialog dialog, String reason) {}

        default void onRelease(MAPDialog dialog) {}
    }

    private final TcapStack tcap;
    private final MAPStackImpl map;

    /** The label's DPC is the node that translates titles for this one. */
    public MapStack(Unitdata.Label label, int ssn, Consumer<Unitdata> out, User user) throws Exception {
        tcap = new TcapStack(label, ssn, out);
        map = new MAPStackImpl("map", tcap.provider());
        map.start();

        Listeners.Handler handler = (event, arguments) -> dispatch(user, event, arguments);
        MAPProvider provider = map.getMAPProvider();
        provider.addMAPDialogListener(Listeners.of(MAPDialogListener.class, handler));
        provider.getMAPServiceCallHandling()
                .addMAPServiceListener(Listeners.of(MAPServiceCallHandlingListener.class, handler));
        provider.getMAPServiceSms().addMAPServiceListener(Listeners.of(MAPServiceSmsListener.class, handler));
        provider.getMAPServiceMobility().addMAPServiceListener(Listeners.of(MAPServiceMobilityListener.class, handler));
        provider.getMAPServiceOam().addMAPServiceListener(Listeners.of(MAPServiceOamListener.class, handler));
        provider.getMAPServiceCallHandling().acivate();
        provider.getMAPServiceSms().acivate();
        provider.getMAPServiceMobility().acivate();
        provider.getMAPServiceOam().acivate();
    }

    private static void dispatch(User user, String event, Object[] arguments) throws MAPException {
        if (arguments[0] instanceof MAPMessage message) {
            // Every operation has an event of its own. Only some of them are announced by onMAPMessage as well.
            if (!event.equals("onMAPMessage")) {
                user.onMessage(message);
            }
            return;
        }
        var dialog = (MAPDialog) arguments[0];
        switch (event) {
            case "onErrorComponent" -> user.onError(dialog, (MAPErrorMessage) arguments[2]);
            case "onRejectComponent" -> user.onReject(dialog, (Problem) arguments[2], (Boolean) arguments[3]);
            case "onDialogReject" ->
                user.onRefusal(dialog, (MAPRefuseReason) arguments[1], (ApplicationContextName) arguments[2]);
            case "onDialogUserAbort", "onDialogProviderAbort" -> user.onAbort(dialog, String.valueOf(arguments[1]));
            case "onDialogRelease" -> user.onRelease(dialog);
            default -> {}
        }
    }

    public MAPProvider provider() {
        return map.getMAPProvider();
    }

    /** Aborts a new dialogue and offers another context. jSS7's MAP does that only for versions that it lacks itself. */
    public void refuse(MAPDialog dialog, MAPApplicationContext offered) throws MAPException {
        var transaction = ((MAPDialogImpl) dialog).getTcapDialog();
        var primitives = tcap.provider().getDialogPrimitiveFactory();
        var abort = primitives.createUAbort(transaction);
        abort.setDialogServiceUserType(DialogServiceUserType.AcnNotSupported);
        abort.setApplicationContextName(primitives.createApplicationContextName(offered.getOID()));
        try {
            transaction.send(abort);
        } catch (TCAPSendException e) {
            throw new MAPException(e);
        }
    }

    public void deliver(Unitdata unitdata) {
        tcap.deliver(unitdata);
    }

    @Override
    public void close() {
        try (tcap) {
            map.stop();
        }
    }
}
