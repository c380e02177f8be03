package mnpsrf.npdb.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.disk.Disk;
import mnpsrf.npdb.model.NpdbException;

/**
 * The stretches of time between a backup's last entry and its restore, of which the history knows nothing. They are kept
 * beside the journal, since an entry in it would set a replica apart from the others.
 */
public record Restores(Path file) {
    private static final String FORMAT = "mnp-srf restores 1";

    public void add(long fromMillis, long toMillis) throws IOException, NpdbException {
        List<String> lines = new ArrayList<>(List.of(FORMAT));
        lines.addAll(stretches());
        lines.add(fromMillis + " " + toMillis);
        Disk.replace(file, String.join("\n", lines) + "\n");
    }

    boolean cover(long millis) throws NpdbException {
        return stretches().stream()
                .map(line -> line.split(" ", -1))
                .anyMatch(ends -> Long.parseLong(ends[0]) < millis && millis < Long.parseLong(ends[1]));
    }

    private List<String> stretches() throws NpdbException {
        try {
            List<String> lines = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of(FORMAT);
            if (lines.indexOf(FORMAT) != 0
                    || !lines.stream().skip(1).allMatch(line -> line.matches("[0-9]{1,18} [0-9]{1,18}"))) {
                throw new NpdbException(file + " is damaged, or was written by a newer release");
            }
            return lines.subList(1, lines.size());
        } catch (IOException e) {
            throw new NpdbException("cannot read " + file, e);
        }
    }
}
