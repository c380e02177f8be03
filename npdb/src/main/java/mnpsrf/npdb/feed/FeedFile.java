package mnpsrf.npdb.feed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import mnpsrf.npdb.BadValueException;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.Numbering;
import mnpsrf.npdb.Problems;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A file of ported numbers. It holds nothing open between reads. */
public final class FeedFile implements Feed {
    /** A snapshot says what is; a delta says what changes, and has an action column. */
    public enum Kind {
        SNAPSHOT,
        DELTA
    }

    private final Path file;
    private final String name;
    private final Numbering numbering;

    private FeedFile(Path file, String name, Numbering numbering) {
        this.file = file;
        this.name = name;
        this.numbering = numbering;
    }

    /** Only rows of our own network, which is named here, may have an HLR. */
    public static FeedFile open(Path file, Kind kind, Numbering numbering, String ownNetwork, @Nullable Mapping mapping)
            throws NpdbException {
        if (kind == Kind.DELTA || mapping != null) {
            throw new NpdbException("only plain snapshots can be read");
        }
        return new FeedFile(file, file.toString(), numbering);
    }

    /** The same file under another name, as for an upload that is kept in a temporary file. */
    public FeedFile named(String newName) {
        return new FeedFile(file, newName, numbering);
    }

    @Override
    public String name() {
        return name;
    }

    Path path() {
        return file;
    }

    @Override
    public void read(RowSink sink) throws NpdbException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            long line = 1;
            for (String text; (text = in.readLine()) != null; line++) {
                String[] cells = text.split(",", -1);
                if (cells.length != 2) {
                    sink.bad(line, "expected 2 columns");
                } else if (!text.equals("number,network")) {
                    try {
                        Numbering.Subscriber who = numbering.subscriber(cells[0]);
                        Numbering.Network network = numbering.network(cells[1]);
                        String serving = network.equals(who.rangeHolder()) ? null : network.name();
                        sink.row(new Row(line, who.msisdn(), who.msisdn(), serving, null, 0, null));
                    } catch (BadValueException e) {
                        sink.bad(line, e.getMessage());
                    }
                }
            }
        } catch (IOException e) {
            throw Problems.failure("cannot read " + name, e);
        }
    }

    void copyRows(Long2ObjectHashMap<String> problems, Writer out) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            long line = 1;
            for (String text; (text = in.readLine()) != null; line++) {
                String problem = problems.get(line);
                if (problem != null) {
                    out.write(line + "," + TextCell.write(problem) + "," + TextCell.write(text) + "\n");
                }
            }
        }
    }
}
