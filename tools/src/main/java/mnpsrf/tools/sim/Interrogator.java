package mnpsrf.tools.sim;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.MapStack;
import mnpsrf.tools.jss7.Unitdata;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContext;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContextName;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContextVersion;
import org.mobicents.protocols.ss7.map.api.MAPDialog;
import org.mobicents.protocols.ss7.map.api.MAPException;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.MAPParameterFactory;
import org.mobicents.protocols.ss7.map.api.MAPProvider;
import org.mobicents.protocols.ss7.map.api.MAPServiceBase;
import org.mobicents.protocols.ss7.map.api.dialog.MAPRefuseReason;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessage;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.primitives.AddressString;
import org.mobicents.protocols.ss7.map.api.primitives.ISDNAddressString;
import org.mobicents.protocols.ss7.map.api.primitives.NumberingPlan;
import org.mobicents.protocols.ss7.map.api.service.callhandling.InterrogationType;
import org.mobicents.protocols.ss7.map.api.service.callhandling.MAPDialogCallHandling;
import org.mobicents.protocols.ss7.map.api.service.mobility.MAPDialogMobility;
import org.mobicents.protocols.ss7.map.api.service.oam.MAPDialogOam;
import org.mobicents.protocols.ss7.map.api.service.sms.InformServiceCentreRequest;
import org.mobicents.protocols.ss7.map.api.service.sms.MAPDialogSms;
import org.mobicents.protocols.ss7.map.api.service.sms.SMDeliveryOutcome;
import org.mobicents.protocols.ss7.map.api.smstpdu.NumberingPlanIdentification;
import org.mobicents.protocols.ss7.map.api.smstpdu.TypeOfNumber;
import org.mobicents.protocols.ss7.sccp.parameter.ReturnCauseValue;
import org.mobicents.protocols.ss7.tcap.api.MessageType;
import org.mobicents.protocols.ss7.tcap.asn.ApplicationContextName;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;

/** A node that asks about subscribers: a GMSC for SRI, an SMSC for the SMS operations, a gsmSCF for ATI. */
public final class Interrogator implements AutoCloseable {
    /** jSS7 opens no more than 5,000, and a dialogue whose request is only looked at is never answered. */
    private static final int KEPT_DIALOGUES = 4_000;

    /** Longer than any caller waits. */
    private static final int INVOKE_MILLIS = 600_000;

    // jSS7 calls back on the thread that called it, and has no way to pass these along.
    private static final ThreadLocal<UnaryOperator<Unitdata>> CHANGE = ThreadLocal.withInitial(UnaryOperator::identity);
    private static final ThreadLocal<Unitdata> DELIVERING = new ThreadLocal<>();

    private final Queue<MAPDialog> latest = new ArrayDeque<>();
    private final Address address;
    private final Consumer<Unitdata> out;
    private final MapStack stack;

    /** What a dialogue carries until it ends. */
    private static final class Pending {
        final CompletableFuture<Answer> answer = new CompletableFuture<>();

        /** It is held until the rest of its End has been read, since informServiceCentre follows it there. */
        volatile @Nullable Answer result;

        volatile @Nullable String information;
    }

    /** The label's DPC is the relay. */
    public Interrogator(Unitdata.Label label, Address address, Consumer<Unitdata> out) throws Exception {
        this.address = address;
        this.out = out;
        stack = new MapStack(label, address.ssn(), this::send, new Endings());
    }

    public CompletableFuture<Answer> ask(Question question) throws MAPException {
        return ask(question, UnaryOperator.identity());
    }

    /** Opens a dialogue. The change is made to its first message on the way out, to send an XUDT for example. */
    public CompletableFuture<Answer> ask(Question question, UnaryOperator<Unitdata> change) throws MAPException {
        return send(open(question), change);
    }

    /** Submits a short message between two international numbers, as a switch does. */
    public CompletableFuture<Answer> submit(int version, String sender, String destination, String text, Address smsc)
            throws MAPException {
        MAPParameterFactory factory = stack.provider().getMAPParameterFactory();
        var tpdus = stack.provider().getMAPSmsTpduParameterFactory();
        var submit = tpdus.createSmsSubmitTpdu(
                false,
                false,
                false,
                1,
                tpdus.createAddressField(
                        TypeOfNumber.InternationalNumber,
                        NumberingPlanIdentification.ISDNTelephoneNumberingPlan,
                        destination),
                tpdus.createProtocolIdentifier(0),
                null,
                tpdus.createUserData(text, tpdus.createDataCodingScheme(0), null, null));
        MAPDialogSms dialog = stack.provider()
                .getMAPServiceSms()
                .createNewDialog(
                        MAPApplicationContext.getInstance(
                                MAPApplicationContextName.shortMsgMORelayContext,
                                MAPApplicationContextVersion.getInstance(version)),
                        address.toJss7(),
                        null,
                        smsc.toJss7(),
                        null);
        var centre = factory.createSM_RP_DA(
                factory.createAddressString(AddressNature.international_number, NumberingPlan.ISDN, smsc.digits()));
        var from = factory.createSM_RP_OA_Msisdn(international(factory, sender));
        if (version == 3) {
            dialog.addMoForwardShortMessageRequest(
                    INVOKE_MILLIS, centre, from, factory.createSmsSignalInfo(submit, null), null, null);
        } else {
            dialog.addForwardShortMessageRequest(
                    INVOKE_MILLIS, centre, from, factory.createSmsSignalInfo(submit, null), false);
        }
        return send(dialog, UnaryOperator.identity());
    }

    private CompletableFuture<Answer> send(MAPDialog dialog, UnaryOperator<Unitdata> change) throws MAPException {
        var pending = new Pending();
        dialog.setUserObject(pending);
        releaseOldestFor(dialog);
        dialog.setReturnMessageOnError(true);
        CHANGE.set(change);
        try {
            dialog.send();
        } finally {
            CHANGE.remove();
        }
        return pending.answer;
    }

    private void releaseOldestFor(MAPDialog dialog) {
        MAPDialog oldest;
        synchronized (latest) {
            latest.add(dialog);
            oldest = latest.size() > KEPT_DIALOGUES ? latest.remove() : null;
        }
        if (oldest != null) {
            oldest.release();
        }
    }

    public void deliver(Unitdata unitdata) {
        DELIVERING.set(unitdata);
        try {
            stack.deliver(unitdata);
        } finally {
            DELIVERING.remove();
        }
    }

    private void send(Unitdata unitdata) {
        out.accept(CHANGE.get().apply(unitdata));
    }

    private MAPDialog open(Question question) throws MAPException {
        MAPProvider map = stack.provider();
        MAPParameterFactory factory = map.getMAPParameterFactory();
        Operation operation = question.operation();
        MAPServiceBase service = switch (operation) {
            case SRI, SRI_OPTIMAL_ROUTING -> map.getMAPServiceCallHandling();
            case SRI_FOR_SM, REPORT_SM_DELIVERY_STATUS -> map.getMAPServiceSms();
            case ATI, PORTABILITY_ATI -> map.getMAPServiceMobility();
            case SEND_IMSI -> map.getMAPServiceOam();
        };
        boolean portability = operation == Operation.PORTABILITY_ATI;
        Address calling = operation == Operation.ATI || portability ? address.withSsn(Address.GSM_SCF) : address;
        MAPDialog dialog = service.createNewDialog(
                operation.context(question.version()),
                calling.toJss7(),
                null,
                question.called().toJss7(),
                null);
        ISDNAddressString msisdn = international(factory, question.msisdn());
        ISDNAddressString self = international(factory, address.digits());
        AddressString centre =
                factory.createAddressString(AddressNature.international_number, NumberingPlan.ISDN, address.digits());
        switch (operation) {
            case SRI, SRI_OPTIMAL_ROUTING -> addSri((MAPDialogCallHandling) dialog, question, msisdn, self);
            case SRI_FOR_SM ->
                ((MAPDialogSms) dialog)
                        .addSendRoutingInfoForSMRequest(
                                INVOKE_MILLIS,
                                msisdn,
                                true,
                                centre,
                                null,
                                false,
                                null,
                                null,
                                null,
                                false,
                                null,
                                false,
                                false,
                                null);
            case REPORT_SM_DELIVERY_STATUS ->
                ((MAPDialogSms) dialog)
                        .addReportSMDeliveryStatusRequest(
                                INVOKE_MILLIS,
                                msisdn,
                                centre,
                                question.version() == 1 ? null : SMDeliveryOutcome.absentSubscriber,
                                null,
                                null,
                                false,
                                false,
                                null,
                                null);
            case ATI, PORTABILITY_ATI ->
                ((MAPDialogMobility) dialog)
                        .addAnyTimeInterrogationRequest(
                                INVOKE_MILLIS,
                                factory.createSubscriberIdentity(msisdn),
                                factory.createRequestedInfo(
                                        false, !portability, null, false, null, false, false, portability),
                                self,
                                null);
            case SEND_IMSI -> ((MAPDialogOam) dialog).addSendImsiRequest(INVOKE_MILLIS, msisdn);
        }
        return dialog;
    }

    private static void addSri(
            MAPDialogCallHandling dialog, Question question, ISDNAddressString msisdn, ISDNAddressString gmsc)
            throws MAPException {
        if (question.version() < 3) {
            dialog.addSendRoutingInformationRequest(INVOKE_MILLIS, msisdn, null, null, null);
            return;
        }
        boolean optimal = question.operation() == Operation.SRI_OPTIMAL_ROUTING;
        dialog.addSendRoutingInformationRequest(
                INVOKE_MILLIS,
                msisdn,
                null,
                null,
                InterrogationType.basicCall,
                optimal,
                optimal ? 1 : null,
                gmsc,
                null,
                null,
                null,
                null,
                null,
                false,
                null,
                null,
                false,
                null,
                null,
                null,
                false,
                null,
                false,
                false,
                false,
                false,
                null,
                null,
                null,
                false,
                null);
    }

    static ISDNAddressString international(MAPParameterFactory factory, String digits) {
        return factory.createISDNAddressString(AddressNature.international_number, NumberingPlan.ISDN, digits);
    }

    @Override
    public void close() {
        stack.close();
    }

    /** The first of these events in a dialogue is its answer. */
    private static final class Endings implements MapStack.User {
        @Override
        public void onMessage(MAPMessage message) {
            Answer result = Answers.result(message);
            MAPDialog dialog = message.getMAPDialog();
            if (!(dialog.getUserObject() instanceof Pending pending)) {
                return;
            }
            if (message instanceof InformServiceCentreRequest inform) {
                pending.information =
                        inform.getMwStatus() != null && inform.getMwStatus().getMnrfSet()
                                ? "(not reachable)"
                                : "(no flag)";
            } else if (result != null && dialog.getTCAPMessageType() == MessageType.End) {
                pending.result = result;
            } else if (result != null) {
                end(dialog, result);
            }
        }

        @Override
        public void onError(MAPDialog dialog, MAPErrorMessage error) {
            end(dialog, Answers.error(error));
        }

        @Override
        public void onReject(MAPDialog dialog, Problem problem, boolean local) {
            end(dialog, Answers.reject(problem, local));
        }

        @Override
        public void onRefusal(MAPDialog dialog, MAPRefuseReason reason, @Nullable ApplicationContextName alternative) {
            // MAP reports a returned Begin as a refusal, and leaves out SCCP's cause.
            Unitdata current = DELIVERING.get();
            ReturnCauseValue cause = current == null ? null : current.returnCause();
            end(dialog, cause == null ? Answers.refusal(reason, alternative) : Answers.returned(cause));
        }

        @Override
        public void onAbort(MAPDialog dialog, String reason) {
            end(dialog, Answers.abort(reason));
        }

        @Override
        public void onRelease(MAPDialog dialog) {
            end(dialog, Answers.abort("the dialogue ended with no answer"));
        }

        private void end(MAPDialog dialog, Answer answer) {
            if (dialog.getUserObject() instanceof Pending pending) {
                pending.answer.complete(Objects.requireNonNullElse(pending.result, answer)
                        .and("informServiceCentre", pending.information));
            }
        }
    }
}
