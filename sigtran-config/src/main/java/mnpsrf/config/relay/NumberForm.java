package mnpsrf.config.relay;

import java.util.List;

/** A template such as <code>{cc}{rn}{nsn}</code>, with the nature of address that goes with it. */
public record NumberForm(List<Part> parts, Nature nature) {

    public enum Part {
        CC,
        RN,
        NSN,
        MSISDN
    }

    public enum Nature {
        UNKNOWN,
        NATIONAL,
        INTERNATIONAL
    }
}
