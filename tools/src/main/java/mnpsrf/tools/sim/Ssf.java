package mnpsrf.tools.sim;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.CapStack;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Answer.Kind;
import org.mobicents.protocols.ss7.cap.api.CAPApplicationContext;
import org.mobicents.protocols.ss7.cap.api.CAPDialog;
import org.mobicents.protocols.ss7.cap.api.CAPException;
import org.mobicents.protocols.ss7.cap.api.CAPMessage;
import org.mobicents.protocols.ss7.cap.api.errors.CAPErrorMessage;
import org.mobicents.protocols.ss7.cap.api.primitives.CalledPartyBCDNumber;
import org.mobicents.protocols.ss7.cap.api.primitives.EventTypeBCSM;
import org.mobicents.protocols.ss7.cap.api.service.circuitSwitchedCall.ConnectRequest;
import org.mobicents.protocols.ss7.cap.api.service.circuitSwitchedCall.ContinueRequest;
import org.mobicents.protocols.ss7.cap.api.service.circuitSwitchedCall.ReleaseCallRequest;
import org.mobicents.protocols.ss7.cap.api.service.sms.primitive.EventTypeSMS;
import org.mobicents.protocols.ss7.isup.impl.message.parameter.CalledPartyNumberImpl;
import org.mobicents.protocols.ss7.isup.message.parameter.CalledPartyNumber;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.primitives.NumberingPlan;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;

/** The service switching function of a switch, which asks where a call should go by CAP's InitialDP. */
public final class Ssf implements AutoCloseable {
    public static final int LAST_VERSION = 4;

    /** Longer than any caller waits. */
    private static final int INVOKE_MILLIS = 600_000;

    private static final int INTERNATIONAL = 4;
    private static final int E164 = 1;
    private static final Map<Integer, String> NATURES =
            Map.of(2, "unknown", 3, "national", INTERNATIONAL, "international");
    private static final Map<Long, String> ERRORS =
            Map.of(7L, "missingParameter", 11L, "systemFailure", 12L, "taskRefused", 15L, "unexpectedDataValue");

    private final Address address;
    private final CapStack stack;

    private record Pending(CompletableFuture<Answer> answer) {}

    /** The label's DPC is the relay. */
    public Ssf(Unitdata.Label label, Address address, Consumer<Unitdata> out) throws Exception {
        this.address = address;
        stack = new CapStack(label, address.ssn(), out, new Endings());
    }

    /** Asks about an international number, in CAP 1 to 4. */
    public CompletableFuture<Answer> ask(int version, int serviceKey, String msisdn, Address database)
            throws CAPException {
        return ask(version, serviceKey, msisdn, false, database);
    }

    /** The same, perhaps with the number as a mobile's own call has it: in calledPartyBCDNumber. */
    public CompletableFuture<Answer> ask(int version, int serviceKey, String msisdn, boolean bcd, Address database)
            throws CAPException {
        CAPApplicationContext context = switch (version) {
            case 1 -> CAPApplicationContext.CapV1_gsmSSF_to_gsmSCF;
            case 2 -> CAPApplicationContext.CapV2_gsmSSF_to_gsmSCF;
            case 3 -> CAPApplicationContext.CapV3_gsmSSF_scfGeneric;
            case LAST_VERSION -> CAPApplicationContext.CapV4_gsmSSF_scfGeneric;
            default -> throw new IllegalArgumentException("CAP has no version " + version);
        };
        var dialog = stack.provider()
                .getCAPServiceCircuitSwitchedCall()
                .createNewDialog(context, address.toJss7(), database.toJss7());
        var called = stack.provider()
                .getCAPParameterFactory()
                .createCalledPartyNumberCap(new CalledPartyNumberImpl(INTERNATIONAL, msisdn, E164, 0));
        dialog.addInitialDPRequest(
                INVOKE_MILLIS,
                serviceKey,
                bcd ? null : called,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                EventTypeBCSM.collectedInfo,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                bcd ? dialled(msisdn) : null,
                null,
                false,
                null);
        return send(dialog);
    }

    /** Asks about a short message, in CAP 3 or 4. */
    public CompletableFuture<Answer> askAboutSms(int version, int serviceKey, String msisdn, Address database)
            throws CAPException {
        var dialog = stack.provider()
                .getCAPServiceSms()
                .createNewDialog(
                        version == LAST_VERSION
                                ? CAPApplicationContext.CapV4_cap4_sms
                                : CAPApplicationContext.CapV3_cap3_sms,
                        address.toJss7(),
                        database.toJss7());
        dialog.addInitialDPSMSRequest(
                INVOKE_MILLIS,
                serviceKey,
                dialled(msisdn),
                null,
                EventTypeSMS.smsCollectedInfo,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
        return send(dialog);
    }

    private CalledPartyBCDNumber dialled(String msisdn) throws CAPException {
        return stack.provider()
                .getCAPParameterFactory()
                .createCalledPartyBCDNumber(AddressNature.international_number, NumberingPlan.ISDN, msisdn);
    }

    private static CompletableFuture<Answer> send(CAPDialog dialog) throws CAPException {
        var answer = new CompletableFuture<Answer>();
        dialog.setUserObject(new Pending(answer));
        dialog.setReturnMessageOnError(true);
        dialog.send();
        return answer;
    }

    static String nature(CalledPartyNumber number) {
        return NATURES.getOrDefault(
                number.getNatureOfAddressIndicator(), String.valueOf(number.getNatureOfAddressIndicator()));
    }

    public void deliver(Unitdata unitdata) {
        stack.deliver(unitdata);
    }

    @Override
    public void close() {
        stack.close();
    }

    /** The first of these events in a dialogue is its answer. */
    private static final class Endings implements CapStack.User {
        @Override
        public void onMessage(CAPMessage message) throws CAPException {
            Answer result = Answer.of(Kind.RESULT);
            if (message instanceof ConnectRequest connect) {
                CalledPartyNumber to = connect.getDestinationRoutingAddress()
                        .getCalledPartyNumber()
                        .get(0)
                        .getCalledPartyNumber();

                end(
                        message.getCAPDialog(),
                        result.and("Connect to", to.getAddress().toUpperCase(Locale.ROOT))
                                .and("nature", nature(to)));
            } else if (message instanceof ContinueRequest) {
                end(message.getCAPDialog(), result.and("Continue", "with the number as dialled"));
            } else if (message instanceof ReleaseCallRequest release) {
                int cause = release.getCause().getCauseIndicators().getCauseValue();
                end(message.getCAPDialog(), Answer.of(Kind.ERROR).and("ReleaseCall with cause", cause));
            }
        }

        @Override
        public void onError(CAPDialog dialog, CAPErrorMessage error) {
            Long code = error.getErrorCode();
            end(dialog, Answer.of(Kind.ERROR).and("error", ERRORS.getOrDefault(code, String.valueOf(code))));
        }

        @Override
        public void onReject(CAPDialog dialog, Problem problem, boolean local) {
            end(dialog, Answers.reject(problem, local));
        }

        @Override
        public void onAbort(CAPDialog dialog, String reason) {
            end(dialog, Answers.abort(reason));
        }

        private static void end(CAPDialog dialog, Answer answer) {
            if (dialog.getUserObject() instanceof Pending pending) {
                pending.answer.complete(answer);
            }
        }
    }
}
