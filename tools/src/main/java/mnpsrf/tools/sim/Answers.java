package mnpsrf.tools.sim;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import mnpsrf.tools.sim.Answer.Kind;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.dialog.MAPRefuseReason;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessage;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessageSMDeliveryFailure;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessageUnknownSubscriber;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.primitives.AddressString;
import org.mobicents.protocols.ss7.map.api.primitives.IMSI;
import org.mobicents.protocols.ss7.map.api.primitives.ISDNAddressString;
import org.mobicents.protocols.ss7.map.api.service.callhandling.RoutingInfo;
import org.mobicents.protocols.ss7.map.api.service.callhandling.SendRoutingInformationResponse;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.AnyTimeInterrogationResponse;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.LocationInformation;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.MNPInfoRes;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.RouteingNumber;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.SubscriberState;
import org.mobicents.protocols.ss7.map.api.service.oam.SendImsiResponse;
import org.mobicents.protocols.ss7.map.api.service.sms.ForwardShortMessageResponse;
import org.mobicents.protocols.ss7.map.api.service.sms.LocationInfoWithLMSI;
import org.mobicents.protocols.ss7.map.api.service.sms.MoForwardShortMessageResponse;
import org.mobicents.protocols.ss7.map.api.service.sms.ReportSMDeliveryStatusResponse;
import org.mobicents.protocols.ss7.map.api.service.sms.SendRoutingInfoForSMResponse;
import org.mobicents.protocols.ss7.sccp.parameter.ReturnCauseValue;
import org.mobicents.protocols.ss7.tcap.asn.ApplicationContextName;
import org.mobicents.protocols.ss7.tcap.asn.comp.Invoke;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnError;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnResult;

/** Puts what jSS7 decoded into words. */
final class Answers {
    private static final Map<Long, String> ERRORS = Map.ofEntries(
            Map.entry(1L, "unknownSubscriber"),
            Map.entry(6L, "absentSubscriberSM"),
            Map.entry(10L, "bearerServiceNotProvisioned"),
            Map.entry(11L, "teleserviceNotProvisioned"),
            Map.entry(13L, "callBarred"),
            Map.entry(14L, "forwardingViolation"),
            Map.entry(15L, "cug-Reject"),
            Map.entry(21L, "facilityNotSupported"),
            Map.entry(27L, "absentSubscriber"),
            Map.entry(32L, "sm-DeliveryFailure"),
            Map.entry(33L, "messageWaitingListFull"),
            Map.entry(34L, "systemFailure"),
            Map.entry(35L, "dataMissing"),
            Map.entry(36L, "unexpectedDataValue"),
            Map.entry(44L, "numberChanged"),
            Map.entry(45L, "busySubscriber"),
            Map.entry(46L, "noSubscriberReply"),
            Map.entry(48L, "or-NotAllowed"),
            Map.entry(49L, "ati-NotAllowed"));

    private static final List<String> RETURN_CAUSES = List.of(
            "no translation for an address of such nature",
            "no translation for this address",
            "subsystem congestion",
            "subsystem failure",
            "unequipped user",
            "MTP failure",
            "network congestion",
            "unqualified",
            "error in message transport",
            "error in local processing",
            "destination cannot reassemble",
            "SCCP failure",
            "hop counter violation",
            "segmentation not supported",
            "segmentation failure");

    private Answers() {}

    /** Null for a message that is not the result of one of our operations, such as informServiceCentre. */
    static @Nullable Answer result(MAPMessage message) {
        Answer result = Answer.of(Kind.RESULT);
        if (message instanceof SendRoutingInformationResponse sri) {
            return routingInfo(result.and("IMSI", digits(sri.getIMSI())), sri)
                    .and("MSISDN", digits(sri.getMsisdn()))
                    .and("portability status", sri.getNumberPortabilityStatus());
        } else if (message instanceof SendRoutingInfoForSMResponse sms) {
            LocationInfoWithLMSI location = sms.getLocationInfoWithLMSI();
            return result.and("IMSI", digits(sms.getIMSI()))
                    .and("serving node", location == null ? null : digits(location.getNetworkNodeNumber()));
        } else if (message instanceof AnyTimeInterrogationResponse ati) {
            MNPInfoRes portability = ati.getSubscriberInfo().getMNPInfoRes();
            if (portability != null) {
                RouteingNumber number = portability.getRouteingNumber();
                return result.and("routing number", number == null ? null : hex(number.getRouteingNumber()))
                        .and("IMSI", digits(portability.getIMSI()))
                        .and("portability status", portability.getNumberPortabilityStatus());
            }
            SubscriberState state = ati.getSubscriberInfo().getSubscriberState();
            LocationInformation location = ati.getSubscriberInfo().getLocationInformation();
            return result.and("subscriber state", state == null ? null : state.getSubscriberStateChoice())
                    .and("VLR", location == null ? null : digits(location.getVlrNumber()));
        } else if (message instanceof SendImsiResponse imsi) {
            return result.and("IMSI", digits(imsi.getImsi()));
        }
        return message instanceof ReportSMDeliveryStatusResponse
                        || message instanceof MoForwardShortMessageResponse
                        || message instanceof ForwardShortMessageResponse
                ? result
                : null;
    }

    private static Answer routingInfo(Answer result, SendRoutingInformationResponse sri) {
        RoutingInfo info = sri.getExtendedRoutingInfo() == null
                ? sri.getRoutingInfo2()
                : sri.getExtendedRoutingInfo().getRoutingInfo();
        if (info == null) {
            return result;
        }
        ISDNAddressString roaming = info.getRoamingNumber();
        if (roaming == null) {
            return result.and("forwarded to", digits(info.getForwardingData().getForwardedToNumber()));
        }
        return result.and("roaming number", digits(roaming)).and("nature", nature(roaming.getAddressNature()));
    }

    static String nature(AddressNature nature) {
        return switch (nature) {
            case international_number -> "international";
            case national_significant_number -> "national";
            default -> nature.toString();
        };
    }

    static Answer error(MAPErrorMessage error) {
        return Answer.of(Kind.ERROR)
                .and("error", ERRORS.getOrDefault(error.getErrorCode(), String.valueOf(error.getErrorCode())))
                .and(
                        "diagnostic",
                        error instanceof MAPErrorMessageUnknownSubscriber unknown
                                ? unknown.getUnknownSubscriberDiagnostic()
                                : null)
                .and(
                        "cause",
                        error instanceof MAPErrorMessageSMDeliveryFailure failure
                                ? failure.getSMEnumeratedDeliveryFailureCause()
                                : null);
    }

    static Answer reject(Problem problem, boolean local) {
        Object name = switch (problem.getType()) {
            case General -> problem.getGeneralProblemType();
            case Invoke -> problem.getInvokeProblemType();
            case ReturnResult -> problem.getReturnResultProblemType();
            case ReturnError -> problem.getReturnErrorProblemType();
        };
        return Answer.of(Kind.REJECT).and(local ? "unreadable answer:" : "rejected:", words(name.toString()));
    }

    static Answer refusal(MAPRefuseReason reason, @Nullable ApplicationContextName alternative) {
        long[] context = alternative == null ? null : alternative.getOid();
        return abort(reason.toString()).and("offered version", context == null ? null : context[context.length - 1]);
    }

    static Answer abort(String reason) {
        return Answer.of(Kind.ABORT).and("aborted:", words(reason));
    }

    static Answer returned(ReturnCauseValue cause) {
        int code = cause.getValue();
        return Answer.of(Kind.RETURNED)
                .and("returned by SCCP:", code < RETURN_CAUSES.size() ? RETURN_CAUSES.get(code) : "cause " + code);
    }

    private static String words(String camelCase) {
        return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static @Nullable String digits(@Nullable IMSI imsi) {
        return imsi == null ? null : imsi.getData();
    }

    private static @Nullable String digits(@Nullable AddressString number) {
        return number == null ? null : hex(number.getAddress());
    }

    /** TBCD calls the nibbles A to E "*#abc". Routing numbers are written in hex. */
    static String hex(String tbcd) {
        return tbcd.replace('*', 'A')
                .replace('#', 'B')
                .replace('a', 'C')
                .replace('b', 'D')
                .replace('c', 'E');
    }
}
