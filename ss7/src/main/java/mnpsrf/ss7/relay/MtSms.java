package mnpsrf.ss7.relay;

import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.portability.Resolution;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.map.MapAddress;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.SenderList;
import mnpsrf.ss7.routing.TemplateWriter;

/** Answers an SRI-for-SM in the place of another network's HLR, for an SMSC that hands the message over by SMPP. One thread's. */
final class MtSms {

    private static final int MIN_IMSI_DIGITS = 6;
    private static final int MAX_IMSI_DIGITS = 15;

    final SenderList senders;

    private final TemplateWriter imsiTemplate;
    private final TemplateWriter nodeTemplate;
    private final Digits imsi = new Digits();
    private final MapAddress node = new MapAddress();

    MtSms(RoutingPlan plan, MtSmsConfig config) {
        senders = new SenderList(config.senders());
        imsiTemplate = new TemplateWriter(plan, config.imsi());
        nodeTemplate = new TemplateWriter(plan, config.nodeNumber().digits());
        node.nature =
                Natures.inMap(config.nodeNumber().nature(), config.nodeNumber().natureCode());
    }

    /** Works the result out, and returns whether its node number fits. An IMSI only labels the answer, so it is cut or filled to fit. */
    boolean prepare(Resolution found, Digits msisdn) {
        imsiTemplate.write(found, msisdn, imsi).truncate(MAX_IMSI_DIGITS);
        while (imsi.length() < MIN_IMSI_DIGITS) {
            imsi.append(0);
        }
        return nodeTemplate.write(found, msisdn, node.digits).length() <= MapAddress.MAX_DIGITS;
    }

    void write(BerWriter out, TcapMessage begin) {
        MapReply.routingInfoForSm(out, begin, imsi, node);
    }
}
