package mnpsrf.app.admin;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a token may do. Write includes read. */
public enum Rights {
    READ,
    WRITE;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean cover(Rights needed) {
        return this == WRITE || needed == READ;
    }
}
