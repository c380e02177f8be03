package mnpsrf.bench.load;

import org.jspecify.annotations.Nullable;

/** The addresses that the sender and all the servers agree on. */
public final class Country {
    public static final String CODE = "61";
    public static final String MCC = "001";
    public static final int ROUTING_CONTEXT = 20;
    public static final int NETWORK_INDICATOR = 2;
    public static final int HLR_SSN = 6;
    public static final int MSC_SSN = 8;
    public static final int CAP_SSN = 146;

    public static final int SENDER_POINT_CODE = 101;
    public static final String SENDER_TITLE = "61200000101";
    public static final int RELAY_POINT_CODE = 102;
    public static final String RELAY_TITLE = "61200000001";
    public static final int HLR_POINT_CODE = 103;
    public static final String HLR_TITLE = "61200000011";

    /** An SMSC and a switch of bravo's, and our SMS router. */
    static final String OUTSIDE_TITLE = "61300000201";

    static final String TRANSIT_TITLE = "61300000202";
    static final String SMS_ROUTER_TITLE = "61200000021";

    static final String SCP_TITLE = "61200000150";
    static final String SMSC_TITLE = "61200000160";

    /** In our range. No count of numbers gives it a record. */
    static final String SUBMITTER = "614000000001";

    private Country() {}

    /** Adds what the edit job needs to a configuration. */
    public static String withEdits(String relayYaml) {
        return relayYaml.replace(
                        "\nglobal-titles:\n",
                        "\nglobal-titles:\n  - {prefix: '612000001', point-code: %s}\n".formatted(HLR_POINT_CODE))
                + "idp-relay: {global-titles: '%s'}\nmo-sms: {global-titles: '%s', check-sender: true}\n"
                        .formatted(SCP_TITLE, SMSC_TITLE);
    }

    /** Adds what the realistic job needs to a configuration. */
    public static String withServices(String relayYaml) {
        return relayYaml
                        .replace(
                                "\nglobal-titles:\n",
                                "\nglobal-titles:\n  - {prefix: '613', point-code: %s, origin: national}\n"
                                        .formatted(Carrier.BRAVO.pointCode()))
                        .replace("    heartbeat: off\n", "    heartbeat: off\n    traffic-mode: loadshare\n")
                + """
      in: {subsystems: {cap: %s}}
      sms: {plan: g565}
      privacy:
        refuse-from-outside: [anyTimeInterrogation, sendIMSI]
        sms-router: {global-title: "%s", point-code: %s}
      """.formatted(CAP_SSN, SMS_ROUTER_TITLE, HLR_POINT_CODE);
    }

    /** The relay's configuration. It keeps the defaults but for the ports, and the heartbeat that a sender at another server would miss. */
    public static String relayYaml(int linkPort, int adminPort) {
        return relayYaml(Transport.TCP, linkPort, adminPort, null);
    }

    public static String relayYaml(Transport transport, int linkPort, int adminPort, @Nullable Integer ioCpu) {
        StringBuilder networks = new StringBuilder();
        StringBuilder pointCodes = new StringBuilder().append(SENDER_POINT_CODE);
        for (Carrier carrier : Carrier.values()) {
            pointCodes.append(", ").append(carrier.pointCode());
            networks.append(
                    """
                      %s:
                        routing-number: "%s"
                        mcc: "%s"
                        mnc: "%s"
                        ranges: ["%s"]
                    """.formatted(carrier.network(), carrier.routingNumber(), MCC, carrier.mnc(), carrier.range()));
            if (carrier != Carrier.ALPHA) {
                networks.append("    point-code: ").append(carrier.pointCode()).append('\n');
            }
        }
        return """
                node:
                  network: alpha
                  point-code: %s
                  global-title: "%s"
                %s
                numbering:
                  country-code: "%s"
                links:
                  - name: sender
                    transport: %s
                    listen: 127.0.0.1:%s
                    routing-context: %s
                    heartbeat: off
                routes:
                  - point-codes: [%s]
                    via: [sender]
                networks:
                %s
                hlrs:
                  hlr1:
                    global-title: "%s"
                    point-code: %s
                global-titles:
                  - prefix: "%s"
                    point-code: %s
                    origin: own
                routing:
                  convention: direct
                  called-address: "{cc}{rn}{nsn}"
                nplr:
                  roaming-number: "{rn}{msisdn}"
                admin:
                  listen: 127.0.0.1:%s
                """.formatted(
                        RELAY_POINT_CODE,
                        RELAY_TITLE,
                        ioCpu == null ? "" : "  io-cpu: " + ioCpu,
                        CODE,
                        transport.label(),
                        linkPort,
                        ROUTING_CONTEXT,
                        pointCodes,
                        networks,
                        HLR_TITLE,
                        HLR_POINT_CODE,
                        SENDER_TITLE,
                        SENDER_POINT_CODE,
                        adminPort);
    }
}
