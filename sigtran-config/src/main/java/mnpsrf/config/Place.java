package mnpsrf.config;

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

    public void warn(String what, String fix) {
        file.warn(line, what, fix);
    }
}
