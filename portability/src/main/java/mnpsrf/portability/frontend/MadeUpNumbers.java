package mnpsrf.portability.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.RangeTable;
import mnpsrf.portability.Country;
import mnpsrf.portability.Holding;
import mnpsrf.portability.NumberPlan;

/** Numbers for a warm-up, which take the branches that real ones will. */
public final class MadeUpNumbers {

    private static final int PORTED = 512;

    private final Random random;
    private final NumberPlan plan;
    private final int usualLength;
    private final List<RangeTable.Entry<Holding>> ranges;
    private final List<String> ported = new ArrayList<>();

    /** The usual length is for a country that states none. */
    public MadeUpNumbers(NumberPlan plan, Npdb npdb, int usualLength, Random random) {
        this.random = random;
        this.plan = plan;
        this.usualLength = usualLength;
        ranges = plan.ranges().entries();
        try {
            npdb.export(port -> {
                ported.add(Msisdn.toString(port.msisdn()));
                if (ported.size() == PORTED) {
                    throw new CancellationException();
                }
            });
        } catch (CancellationException enough) {
            // An export has no other way to stop early.
        }
    }

    /** Half of them have a record. */
    public String subscriber() {
        return !ported.isEmpty() && random.nextBoolean() ? pick(ported) : inAnyRange();
    }

    public String inAnyRange() {
        if (ranges.isEmpty()) {
            return completed(plan.homeCountry().code(), plan.homeCountry());
        }
        RangeTable.Entry<Holding> range = pick(ranges);
        return completed(
                Msisdn.toString(range.range().first()), range.value().holder().country());
    }

    public String completed(String prefix, Country country) {
        int length = country.lengths().isEmpty() ? usualLength : pick(country.lengths());
        StringBuilder digits = new StringBuilder(prefix);
        while (digits.length() < length) {
            digits.append(random.nextInt(10));
        }
        return digits.toString();
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
