package mnpsrf.portability.frontend;

import org.jspecify.annotations.Nullable;

/**
 * What an operator asks about, as it was typed. What is null has a default.
 *
 * @param country that of a number with no country code
 * @param origin outranks what the other three would give
 */
public record Inquiry(
        String number,
        @Nullable String operation,
        @Nullable String origin,
        @Nullable String sender,
        @Nullable String pointCode,
        @Nullable String link,
        @Nullable String country) {

    public Inquiry asking(String otherOperation, @Nullable String otherSender) {
        return new Inquiry(number, otherOperation, origin, otherSender, pointCode, link, country);
    }
}
