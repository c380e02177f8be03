package mnpsrf.ip.mnpf;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import mnpsrf.config.relay.ip.MnpfConfig;

/** What an NRF is told of us (TS 29.510, NFProfile). */
final class NfProfile {
    private static final String SERVICE = "nmnpf-npstatus";

    private NfProfile() {}

    static String of(MnpfConfig.Nrf nrf, boolean tls) {
        ObjectNode profile = new ObjectMapper()
                .createObjectNode()
                .put("nfInstanceId", nrf.instanceId().toString())
                .put("nfType", "MNPF")
                .put("nfStatus", "REGISTERED");
        ObjectNode service = profile.objectNode()
                .put("serviceInstanceId", SERVICE)
                .put("serviceName", SERVICE)
                .put("scheme", tls ? "https" : "http")
                .put("nfServiceStatus", "REGISTERED");
        service.putArray("versions").addObject().put("apiVersionInUri", "v1").put("apiFullVersion", "1.0.0");
        if (nrf.fqdn() != null) {
            profile.put("fqdn", nrf.fqdn());
            service.put("fqdn", nrf.fqdn());
        }
        for (InetSocketAddress address : nrf.addresses()) {
            String family = address.getAddress() instanceof Inet4Address ? "ipv4" : "ipv6";
            String text = NetUtil.toAddressString(address.getAddress());
            profile.withArrayProperty(family + "Addresses").add(text);
            service.withArrayProperty("ipEndPoints")
                    .addObject()
                    .put(family + "Address", text)
                    .put("transport", "TCP")
                    .put("port", address.getPort());
        }
        // The map has taken the array's place, but NRFs that know only the array are in use.
        profile.putObject("nfServiceList").set(SERVICE, service);
        profile.putArray("nfServices").add(service);
        return profile.toString();
    }
}
