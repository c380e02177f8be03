package mnpsrf.config.relay;

import mnpsrf.config.AnswerTemplate;
import org.jspecify.annotations.Nullable;

/**
 * The digits of a number that we write, and its nature of address.
 *
 * @param natureCode the nature of address as it goes on the wire, if it was given as a number
 */
public record NumberTemplate(
        AnswerTemplate digits,
        NumberForm.Nature nature,
        @Nullable Integer natureCode) {}
