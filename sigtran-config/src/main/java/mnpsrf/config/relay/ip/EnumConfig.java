package mnpsrf.config.relay.ip;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mnpsrf.config.AnswerTemplate;

/**
 * The block enum. Domain names are in lower case, with no final dot.
 *
 * @param profiles by name, the shipped ones included
 */
public record EnumConfig(
        ListenerConfig listener,
        List<String> zones,
        Duration ttl,
        List<String> nameServers,
        String hostmaster,
        Map<String, Profile<List<Naptr>>> profiles) {

    /** The name of an international number in the first zone that can hold it, or else beside the first zone. */
    public String nameOf(String msisdn) {
        String labels = new StringBuilder(msisdn).reverse().toString().replaceAll("[0-9]", "$0.");
        UnaryOperator<String> in = zone -> labels + zone.replaceFirst("^([0-9]\\.)+", "");
        return in.apply(zones.stream()
                .filter(zone -> in.apply(zone).endsWith(zone))
                .findFirst()
                .orElse(zones.get(0)));
    }

    /** A terminal record, which has the flag u. */
    public record Naptr(int order, int preference, String service, AnswerTemplate uri) {}
}
