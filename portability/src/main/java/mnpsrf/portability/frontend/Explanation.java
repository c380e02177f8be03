package mnpsrf.portability.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the relay would do with one message, step by step.
 *
 * @param reason why it is not served as its sender meant, if it is not. An answer is then an error.
 */
public record Explanation(
        String number, String outcome, @Nullable String reason, String summary, List<Step> steps) {
    public record Step(String name, String text) {}
}
