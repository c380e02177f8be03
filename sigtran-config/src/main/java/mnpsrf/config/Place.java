package mnpsrf.config;

import java.util.Collection;

/** A line of a file, against which problems are reported. Messages take the form that {@link Problem} describes. */
public final class Place {

    private final YamlFile file;
    private final int line;

    Place(YamlFile file, int line) {
        this.file = file;
        this.line = line;
    }

    public int line() {
        return line;
    }

    public void error(String what, String fix) {
        file.error(line, what, fix);
    }

    /** Reports a word that is none of the known ones, with the one that was probably meant. */
    public void unknown(String what, String word, Collection<String> known) {
        // Guessing is slow, and wasted on a problem that will not be shown.
        error(what, file.hasRoomForErrors() ? Spelling.suggest(word, known) : "");
    }

    public void warn(String what, String fix) {
        file.warn(line, what, fix);
    }
}
