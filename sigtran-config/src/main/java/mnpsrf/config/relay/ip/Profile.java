package mnpsrf.config.relay.ip;

import java.util.function.Function;
import mnpsrf.config.Section;

/** What is answered for each kind of number. The last two are for numbers that a network of ours serves. */
public record Profile<T>(T ported, T notPorted, T portedIn, T own) {

    /** One that answers for our numbers as for any other. */
    static <T> Profile<T> of(T ported, T notPorted) {
        return new Profile<>(ported, notPorted, ported, notPorted);
    }

    /** Reads the four keys. The reader is asked for each, whether it is there or not. */
    static <T> Profile<T> read(Section s, Function<String, T> reader) {
        T ported = reader.apply("ported");
        T notPorted = reader.apply("not-ported");
        T portedIn = reader.apply("ported-in");
        T own = reader.apply("own");
        return new Profile<>(
                ported,
                notPorted,
                s.has("ported-in") ? portedIn : s.has("own") ? own : ported,
                s.has("own") ? own : notPorted);
    }

    public <R> Profile<R> map(Function<T, R> mapper) {
        return new Profile<>(mapper.apply(ported), mapper.apply(notPorted), mapper.apply(portedIn), mapper.apply(own));
    }

    public T choose(boolean isPorted, boolean isOurs) {
        if (isOurs) {
            return isPorted ? portedIn : own;
        }
        return isPorted ? ported : notPorted;
    }
}
