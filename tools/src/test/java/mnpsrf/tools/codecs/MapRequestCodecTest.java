package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.anyTimeEnquiryContext;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.anyTimeInfoHandlingContext;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.imsiRetrievalContext;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.locationInfoRetrievalContext;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.locationSvcGatewayContext;
import static org.mobicents.protocols.ss7.map.api.MAPApplicationContextName.shortMsgGatewayContext;

import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.map.MapOperation;
import mnpsrf.sigtran.map.MapRequest;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.mobicents.protocols.asn.AsnOutputStream;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContextName;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.primitives.ISDNAddressString;
import org.mobicents.protocols.ss7.map.api.primitives.NumberingPlan;
import org.mobicents.protocols.ss7.map.api.service.callhandling.InterrogationType;
import org.mobicents.protocols.ss7.map.api.service.sms.SMDeliveryOutcome;
import org.mobicents.protocols.ss7.map.primitives.AddressStringImpl;
import org.mobicents.protocols.ss7.map.primitives.ISDNAddressStringImpl;
import org.mobicents.protocols.ss7.map.primitives.MAPAsnPrimitive;
import org.mobicents.protocols.ss7.map.primitives.SubscriberIdentityImpl;
import org.mobicents.protocols.ss7.map.service.callhandling.SendRoutingInformationRequestImpl;
import org.mobicents.protocols.ss7.map.service.lsm.SendRoutingInfoForLCSRequestImpl;
import org.mobicents.protocols.ss7.map.service.mobility.subscriberInformation.AnyTimeInterrogationRequestImpl;
import org.mobicents.protocols.ss7.map.service.mobility.subscriberInformation.AnyTimeSubscriptionInterrogationRequestImpl;
import org.mobicents.protocols.ss7.map.service.mobility.subscriberInformation.RequestedInfoImpl;
import org.mobicents.protocols.ss7.map.service.mobility.subscriberInformation.RequestedSubscriptionInfoImpl;
import org.mobicents.protocols.ss7.map.service.oam.SendImsiRequestImpl;
import org.mobicents.protocols.ss7.map.service.sms.ReportSMDeliveryStatusRequestImpl;
import org.mobicents.protocols.ss7.map.service.sms.SendRoutingInfoForSMRequestImpl;

/** We find the subscriber in jSS7's requests. The operation codes and contexts are jSS7's too. */
class MapRequestCodecTest {
    private static final ISDNAddressString NODE =
            new ISDNAddressStringImpl(AddressNature.international_number, NumberingPlan.ISDN, "61400000101");

    @Provide
    Arbitrary<AnyDialogue> dialogues() {
        return AnyDialogue.all();
    }

    @Provide
    Arbitrary<ISDNAddressString> numbers() {
        return Combinators.combine(
                        Arbitraries.of(AddressNature.class),
                        Arbitraries.strings().numeric().ofMinLength(1).ofMaxLength(MapAddress.MAX_DIGITS))
                .as((nature, digits) -> new ISDNAddressStringImpl(nature, NumberingPlan.ISDN, digits));
    }

    @Property(seed = "1", tries = 200)
    void sendRoutingInfo(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll("numbers") ISDNAddressString msisdn,
            @ForAll @IntRange(min = 1, max = 3) int version,
            @ForAll boolean optimal,
            @ForAll boolean extras)
            throws Exception {
        var request = new SendRoutingInformationRequestImpl(
                version,
                msisdn,
                null,
                extras ? 2 : null,
                InterrogationType.basicCall,
                optimal,
                extras ? 1 : null,
                NODE,
                null,
                null,
                null,
                null,
                null,
                extras,
                null,
                null,
                extras,
                null,
                null,
                null,
                extras,
                null,
                extras,
                extras,
                extras,
                extras,
                null,
                null,
                null,
                extras,
                null);
        MapRequest read = weRead(
                dialogue, locationInfoRetrievalContext, version, request, MapOperation.SEND_ROUTING_INFO, msisdn);
        assertThat(read.isOptimalRouting()).isEqualTo(optimal && version == 3);
    }

    @Property(seed = "2", tries = 100)
    void theShortMessageOperations(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll("numbers") ISDNAddressString msisdn,
            @ForAll @IntRange(min = 1, max = 3) int version,
            @ForAll boolean extras)
            throws Exception {
        var centre = new AddressStringImpl(AddressNature.international_number, NumberingPlan.ISDN, "61400000102");
        var routing = new SendRoutingInfoForSMRequestImpl(
                msisdn, extras, centre, null, extras, null, null, null, extras, null, extras, extras, null);
        var report = new ReportSMDeliveryStatusRequestImpl(
                version, msisdn, centre, SMDeliveryOutcome.absentSubscriber, null, null, extras, extras, null, null);
        weRead(dialogue, shortMsgGatewayContext, version, routing, MapOperation.SEND_ROUTING_INFO_FOR_SM, msisdn);
        weRead(dialogue, shortMsgGatewayContext, version, report, MapOperation.REPORT_SM_DELIVERY_STATUS, msisdn);
    }

    @Property(seed = "3", tries = 100)
    void theOtherOperations(@ForAll("dialogues") AnyDialogue dialogue, @ForAll("numbers") ISDNAddressString msisdn)
            throws Exception {
        var identity = new SubscriberIdentityImpl(msisdn);
        var state = new RequestedInfoImpl(true, true, null, false, null, false, false, false);
        var barring = new RequestedSubscriptionInfoImpl(
                null, true, null, false, false, null, null, false, false, false, false, false, false, false);
        var interrogation = new AnyTimeInterrogationRequestImpl(identity, state, NODE, null);
        var subscription = new AnyTimeSubscriptionInterrogationRequestImpl(identity, barring, NODE, null, false);
        var location = new SendRoutingInfoForLCSRequestImpl(NODE, identity);
        weRead(dialogue, imsiRetrievalContext, 2, new SendImsiRequestImpl(msisdn), MapOperation.SEND_IMSI, msisdn);
        weRead(dialogue, anyTimeEnquiryContext, 3, interrogation, MapOperation.ANY_TIME_INTERROGATION, msisdn);
        weRead(
                dialogue,
                anyTimeInfoHandlingContext,
                3,
                subscription,
                MapOperation.ANY_TIME_SUBSCRIPTION_INTERROGATION,
                msisdn);
        weRead(dialogue, locationSvcGatewayContext, 3, location, MapOperation.SEND_ROUTING_INFO_FOR_LCS, msisdn);
    }

    private static <R extends MAPMessage & MAPAsnPrimitive> MapRequest weRead(
            AnyDialogue dialogue,
            MAPApplicationContextName context,
            int version,
            R request,
            MapOperation operation,
            ISDNAddressString msisdn)
            throws Exception {
        var out = new AsnOutputStream();
        request.encodeData(out);
        var argument = AnyDialogue.parameter(
                request.getTagClass(), request.getIsPrimitive(), request.getTag(), out.toByteArray());
        MapRequest read = new MapRequest();
        assertThat(read.decode(dialogue.begin(
                        context.getApplicationContextCode(), version, request.getOperationCode(), argument)))
                .isEqualTo(operation);
        assertThat(read.version()).isEqualTo(version);
        assertThat(read.hasMsisdn()).isTrue();
        assertThat(read.msisdn().digits).hasToString(msisdn.getAddress());
        assertThat(read.msisdn().nature).isEqualTo(msisdn.getAddressNature().getIndicator());
        return read;
    }
}
