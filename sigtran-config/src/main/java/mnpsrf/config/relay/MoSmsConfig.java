package mnpsrf.config.relay;

import java.util.List;

/**
 * The block mo-sms.
 *
 * @param titlePrefixes of our SMSCs
 */
public record MoSmsConfig(List<String> titlePrefixes, NumberEdit destination, boolean checkSender) {}
