package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.mobicents.protocols.asn.AsnInputStream;
import org.mobicents.protocols.ss7.map.api.MAPOperationCode;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorCode;
import org.mobicents.protocols.ss7.map.api.errors.UnknownSubscriberDiagnostic;
import org.mobicents.protocols.ss7.map.api.primitives.ISDNAddressString;
import org.mobicents.protocols.ss7.map.api.service.callhandling.RoutingInfo;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.NumberPortabilityStatus;
import org.mobicents.protocols.ss7.map.errors.MAPErrorMessageUnknownSubscriberImpl;
import org.mobicents.protocols.ss7.map.primitives.MAPAsnPrimitive;
import org.mobicents.protocols.ss7.map.service.callhandling.SendRoutingInformationResponseImpl;
import org.mobicents.protocols.ss7.tcap.asn.DialogPortion;
import org.mobicents.protocols.ss7.tcap.asn.DialogResponseAPDU;
import org.mobicents.protocols.ss7.tcap.asn.DialogServiceUserType;
import org.mobicents.protocols.ss7.tcap.asn.ResultType;
import org.mobicents.protocols.ss7.tcap.asn.TcapFactory;
import org.mobicents.protocols.ss7.tcap.asn.comp.Component;
import org.mobicents.protocols.ss7.tcap.asn.comp.InvokeProblemType;
import org.mobicents.protocols.ss7.tcap.asn.comp.Parameter;
import org.mobicents.protocols.ss7.tcap.asn.comp.Reject;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnError;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnResultLast;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCAbortMessage;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCEndMessage;

/** jSS7 reads our replies to its Begins. */
class MapReplyCodecTest {
    private static final int LOCATION_INFO_RETRIEVAL = 5;
    private static final Map<MapError, Integer> CODES = Map.of(
            MapError.UNKNOWN_SUBSCRIBER, MAPErrorCode.unknownSubscriber,
            MapError.NPDB_MISMATCH, MAPErrorCode.unknownSubscriber,
            MapError.SYSTEM_FAILURE, MAPErrorCode.systemFailure,
            MapError.UNEXPECTED_DATA_VALUE, MAPErrorCode.unexpectedDataValue);

    @Provide
    Arbitrary<MapError> errors() {
        return Arbitraries.of(CODES.keySet().stream().sorted().toList());
    }

    @Provide
    Arbitrary<AnyDialogue> dialogues() {
        return AnyDialogue.all();
    }

    @Provide
    Arbitrary<MapAddress> numbers() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 2),
                        Arbitraries.strings()
                                .withChars("0123456789ABCDE")
                                .ofMinLength(1)
                                .ofMaxLength(MapAddress.MAX_DIGITS))
                .as((nature, digits) -> {
                    MapAddress address = new MapAddress();
                    address.nature = nature;
                    address.digits.append(Digits.of(digits));
                    return address;
                });
    }

    @Provide
    Arbitrary<Integer> statuses() {
        return Arbitraries.of(MapReply.NO_STATUS, 0, 1, 2);
    }

    @Property(seed = "1", tries = 300)
    void aResult(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll @IntRange(min = 1, max = 3) int version,
            @ForAll @NumericChars @StringLength(min = 6, max = 15) String imsi,
            @ForAll("numbers") MapAddress roamingNumber,
            @ForAll("numbers") MapAddress msisdn,
            @ForAll boolean withMsisdn,
            @ForAll("statuses") int status)
            throws Exception {
        BerWriter out = writer();
        MapReply.routingInfo(
                out,
                begin(dialogue, version),
                version,
                Digits.of(imsi),
                roamingNumber,
                withMsisdn ? msisdn : null,
                status);

        var result = (ReturnResultLast) onlyComponent(out, dialogue, version);
        assertThat(result.getOperationCode().getLocalOperationCode()).isEqualTo(MAPOperationCode.sendRoutingInfo);
        var read = new SendRoutingInformationResponseImpl(version);
        decode(result.getParameter(), read);
        assertThat(read.getIMSI().getData()).isEqualTo(imsi);
        RoutingInfo routing = version == 3 ? read.getExtendedRoutingInfo().getRoutingInfo() : read.getRoutingInfo2();
        assertSame(routing.getRoamingNumber(), roamingNumber);
        if (version == 3 && withMsisdn) {
            assertSame(read.getMsisdn(), msisdn);
        } else {
            assertThat(read.getMsisdn()).isNull();
        }
        assertThat(read.getNumberPortabilityStatus())
                .isEqualTo(version == 3 ? NumberPortabilityStatus.getInstance(status) : null);
    }

    @Property(seed = "2", tries = 200)
    void anError(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll @IntRange(min = 1, max = 3) int version,
            @ForAll("errors") MapError error)
            throws Exception {
        BerWriter out = writer();
        MapReply.error(out, begin(dialogue, version), version, error);

        var read = (ReturnError) onlyComponent(out, dialogue, version);
        assertThat(read.getErrorCode().getLocalErrorCode())
                .isEqualTo(CODES.get(error).longValue());
        if (error == MapError.NPDB_MISMATCH && version == 3) {
            var unknown = new MAPErrorMessageUnknownSubscriberImpl();
            decode(read.getParameter(), unknown);
            assertThat(unknown.getUnknownSubscriberDiagnostic()).isEqualTo(UnknownSubscriberDiagnostic.npdbMismatch);
        } else {
            assertThat(read.getParameter()).isNull();
        }
    }

    @Property(seed = "3", tries = 50)
    void aReject(@ForAll("dialogues") AnyDialogue dialogue, @ForAll @IntRange(min = 1, max = 3) int version)
            throws Exception {
        BerWriter out = TcapReply.rejectMistypedParameter(writer(), begin(dialogue, version));

        var read = (Reject) onlyComponent(out, dialogue, version);
        assertThat(read.isLocalOriginated()).isFalse();
        assertThat(read.getProblem().getInvokeProblemType()).isEqualTo(InvokeProblemType.MistypedParameter);
    }

    @Property(seed = "4", tries = 50)
    void aRefusedVersion(@ForAll("dialogues") AnyDialogue dialogue, @ForAll @IntRange(min = 4, max = 127) int version)
            throws Exception {
        BerWriter out = writer();
        MapReply.refuseVersion(out, begin(dialogue, version));

        TCAbortMessage abort = TcapFactory.createTCAbortMessage(open(out, TCAbortMessage._TAG));
        assertThat(abort.getDestinationTransactionId()).isEqualTo(dialogue.transactionId());
        assertResponse(
                abort.getDialogPortion(), 3, ResultType.RejectedPermanent, DialogServiceUserType.AcnNotSupported);
    }

    private static BerWriter writer() {
        return new BerWriter().wrap(new byte[0xFF], 0);
    }

    private static TcapMessage begin(AnyDialogue dialogue, int version) throws Exception {
        return dialogue.begin(LOCATION_INFO_RETRIEVAL, version, MAPOperationCode.sendRoutingInfo, null);
    }

    private static AsnInputStream open(BerWriter out, int tag) throws Exception {
        var in = new AsnInputStream(Views.bytes(out.finish(new Octets())));
        assertThat(in.readTag()).isEqualTo(tag);
        return in;
    }

    private static Component onlyComponent(BerWriter out, AnyDialogue dialogue, int version) throws Exception {
        TCEndMessage end = TcapFactory.createTCEndMessage(open(out, TCEndMessage._TAG));
        assertThat(end.getDestinationTransactionId()).isEqualTo(dialogue.transactionId());
        if (version == 1) {
            assertThat(end.getDialogPortion()).isNull();
        } else {
            assertResponse(end.getDialogPortion(), version, ResultType.Accepted, DialogServiceUserType.Null);
        }
        assertThat(end.getComponent()).hasSize(1);
        assertThat(end.getComponent()[0].getInvokeId()).isEqualTo(dialogue.invokeId());
        return end.getComponent()[0];
    }

    private static void assertResponse(
            DialogPortion portion, int version, ResultType result, DialogServiceUserType why) {
        var response = (DialogResponseAPDU) portion.getDialogAPDU();
        assertThat(response.getApplicationContextName().getOid())
                .isEqualTo(AnyDialogue.arcs(LOCATION_INFO_RETRIEVAL, version));
        assertThat(response.getResult().getResultType()).isEqualTo(result);
        assertThat(response.getResultSourceDiagnostic().getDialogServiceUserType())
                .isEqualTo(why);
    }

    private static void decode(Parameter parameter, MAPAsnPrimitive into) throws Exception {
        assertThat(parameter.getTagClass()).isEqualTo(into.getTagClass());
        assertThat(parameter.getTag()).isEqualTo(into.getTag());
        var in = new AsnInputStream(AnyDialogue.bytes(parameter));
        in.readTag();
        into.decodeAll(in);
    }

    /** TBCD names the nibbles A to E "*#abc". */
    private static void assertSame(ISDNAddressString read, MapAddress written) {
        StringBuilder tbcd = new StringBuilder();
        for (int i = 0; i < written.digits.length(); i++) {
            tbcd.append("0123456789*#abc".charAt(written.digits.at(i)));
        }
        assertThat(read.getAddress()).isEqualTo(tbcd.toString());
        assertThat(read.getAddressNature().getIndicator()).isEqualTo(written.nature);
    }
}
