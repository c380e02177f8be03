package mnpsrf.tools.sim;

import org.mobicents.protocols.ss7.map.api.MAPApplicationContext;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContextName;
import org.mobicents.protocols.ss7.map.api.MAPApplicationContextVersion;

/** The MAP operations that are addressed by MSISDN. */
public enum Operation {
    SRI("SRI", MAPApplicationContextName.locationInfoRetrievalContext, 1, 3),
    SRI_OPTIMAL_ROUTING("optimal-routing SRI", MAPApplicationContextName.locationInfoRetrievalContext, 3, 3),
    SRI_FOR_SM("SRI-for-SM", MAPApplicationContextName.shortMsgGatewayContext, 1, 3),
    REPORT_SM_DELIVERY_STATUS("reportSM-DeliveryStatus", MAPApplicationContextName.shortMsgGatewayContext, 1, 3),
    ATI("ATI", MAPApplicationContextName.anyTimeEnquiryContext, 3, 3),
    PORTABILITY_ATI("portability ATI", MAPApplicationContextName.anyTimeEnquiryContext, 3, 3),
    SEND_IMSI("sendIMSI", MAPApplicationContextName.imsiRetrievalContext, 2, 2);

    private final String title;
    private final MAPApplicationContextName context;
    private final int firstVersion;
    private final int lastVersion;

    Operation(String title, MAPApplicationContextName context, int firstVersion, int lastVersion) {
        this.title = title;
        this.context = context;
        this.firstVersion = firstVersion;
        this.lastVersion = lastVersion;
    }

    public String title() {
        return title;
    }

    public int lastVersion() {
        return lastVersion;
    }

    public boolean hasVersion(int version) {
        return version >= firstVersion && version <= lastVersion;
    }

    MAPApplicationContext context(int version) {
        return MAPApplicationContext.getInstance(context, MAPApplicationContextVersion.getInstance(version));
    }
}
