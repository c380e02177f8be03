package mnpsrf.portability.status;

import java.util.List;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberClass;

/** The names behind the numbers in one front end's reports, under one plan. */
record Vocabulary(List<String> operations, List<Network> networks) {
    static final String OTHER = "other";
    private static final List<NumberClass> CLASSES = List.of(NumberClass.values());

    String operation(int index) {
        return index >= 0 && index < operations.size() ? operations.get(index) : OTHER;
    }

    static String numberClass(int ordinal) {
        return ordinal < CLASSES.size() ? CLASSES.get(ordinal).label() : "none";
    }

    /** A segment that was held over a reload may name a network that has gone. */
    String network(int index) {
        if (index == MessageReport.ABROAD) {
            return "abroad";
        }
        return index >= 0 && index < networks.size() ? networks.get(index).name() : OTHER;
    }
}
