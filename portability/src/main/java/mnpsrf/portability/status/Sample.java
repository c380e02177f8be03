package mnpsrf.portability.status;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * One message that was not served, as an operator needs it to find the cause.
 *
 * @param number the subscriber's number, or failing that the called title
 * @param sender the calling title, or the address of a client
 * @param pointCode null unless it came by SS7
 * @param link its name, or that of the front end
 */
public record Sample(
        @Nullable String number,
        @Nullable String sender,
        @JsonProperty("point_code") @Nullable Integer pointCode,
        String link) {

    @Override
    public String toString() {
        return (number == null ? "" : "for " + number + " ") + "from "
                + (pointCode == null
                        ? sender + " on "
                        : (sender == null ? "" : sender + " at ") + "point code " + pointCode + " on link ")
                + link;
    }
}
