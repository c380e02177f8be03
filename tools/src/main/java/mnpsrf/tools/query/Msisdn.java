package mnpsrf.tools.query;

import mnpsrf.config.relay.RelayConfig;

/** A number as an engineer types it. */
final class Msisdn {
    private Msisdn() {}

    /** Returns the international digits, or throws IllegalArgumentException with words for the user. */
    static String international(String typed, RelayConfig.Numbering numbering) {
        String number = typed.replaceAll("[\\h().-]", "");
        String countryCode = numbering.countryCode();
        String trunk = numbering.trunkPrefix();
        if (!number.matches("\\+?[0-9]+")) {
            throw new IllegalArgumentException("'" + typed + "' is not a telephone number");
        }
        String digits;
        if (number.startsWith("+")) {
            digits = number.substring(1);
        } else if (number.startsWith(countryCode)) {
            digits = number;
        } else if (number.startsWith(trunk) && !number.startsWith("00")) {
            digits = countryCode + number.substring(trunk.length());
        } else {
            throw new IllegalArgumentException(
                    "'" + typed + "' could be national or international; write it with + and its country code");
        }
        if (digits.length() < 5 || digits.length() > 15) {
            throw new IllegalArgumentException(
                    "'" + typed + "' has " + digits.length() + " digits with its country code; a number has 5 to 15");
        }
        if (!trunk.isEmpty() && digits.startsWith(countryCode + trunk) && trunk.startsWith("0")) {
            throw new IllegalArgumentException(
                    "'" + typed + "' has both the country code and the trunk prefix; leave one out");
        }
        return digits;
    }
}
