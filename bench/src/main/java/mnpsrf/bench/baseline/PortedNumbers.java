package mnpsrf.bench.baseline;

import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** jSS7's NPDB: one primitive array on the heap, which gives the collector nothing to trace and is never stored. */
final class PortedNumbers {
    private static final long NO_RECORD = -1;
    private static final Carrier[] CARRIERS = Carrier.values();

    private final Long2LongHashMap recipients;

    @SuppressWarnings("EnumOrdinal") // It never leaves this class.
    PortedNumbers(Numbers numbers) {
        recipients = new Long2LongHashMap(2 * numbers.count(), 0.65f, NO_RECORD);
        Subscriber subscriber = new Subscriber();
        for (int i = 0; i < numbers.count(); i++) {
            numbers.get(i, true, subscriber);
            recipients.put(
                    Long.parseLong(subscriber.msisdn()), subscriber.serving().ordinal());
        }
    }

    /** The network that the number was ported to, if any. */
    @Nullable
    Carrier recipient(String msisdn) {
        long recipient = recipients.get(Long.parseLong(msisdn));
        return recipient == NO_RECORD ? null : CARRIERS[(int) recipient];
    }

    static Carrier rangeHolder(String msisdn) {
        for (Carrier carrier : CARRIERS) {
            if (msisdn.startsWith(carrier.range())) {
                return carrier;
            }
        }
        throw new IllegalArgumentException(msisdn + " is in no range");
    }
}
