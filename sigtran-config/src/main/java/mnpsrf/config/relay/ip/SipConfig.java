package mnpsrf.config.relay.ip;

import java.util.Map;

/**
 * The block sip.
 *
 * @param profiles the Contacts by name, the shipped ones included
 */
public record SipConfig(ListenerConfig listener, Map<String, Profile<UriTemplate>> profiles) {}
