package mnpsrf.config.relay.ip;

import java.util.Map;
import mnpsrf.config.AnswerTemplate;

/**
 * The block sip.
 *
 * @param profiles the Contacts by name, the shipped ones included
 */
public record SipConfig(ListenerConfig listener, Map<String, Profile<AnswerTemplate>> profiles) {}
