package mnpsrf.config.relay.ip;

import java.util.Map;

/**
 * What the blocks enum and sip are checked against.
 *
 * @param countryCodes by the names of the countries
 */
public record Surroundings(Map<String, String> countryCodes, boolean hasOwnNetwork) {}
