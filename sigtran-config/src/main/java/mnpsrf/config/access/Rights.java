package mnpsrf.config.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a token may do. Write includes read. Support has only the routes that are marked for it. */
public enum Rights {
    READ,
    WRITE,
    SUPPORT;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean cover(Rights needed) {
        return this == WRITE || (this == READ && needed == READ);
    }
}
