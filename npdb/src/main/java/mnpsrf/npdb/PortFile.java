package mnpsrf.npdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads a file with the columns number and network, and perhaps a header that says so, into an import. */
final class PortFile {
    private PortFile() {}

    /** An IOException is the import's, which could not write; trouble with the file is an NpdbException. */
    static void read(Path file, Numbering numbering, SnapshotImport into) throws IOException, NpdbException {
        try (CsvRows rows = CsvRows.open(file)) {
            List<String> cells = rows.next();
            if (isHeader(cells)) {
                cells = rows.next();
            }
            for (; !cells.isEmpty(); cells = rows.next()) {
                try {
                    add(rows.line(), cells, numbering, into);
                } catch (BadValueException e) {
                    into.reject(rows.line(), e.getMessage());
                }
            }
        }
        if (into.isEmpty()) {
            throw new NpdbException(file + " has no rows, so nothing was imported");
        }
    }

    private static boolean isHeader(List<String> cells) {
        return cells.size() == 2
                && (cells.get(0).equalsIgnoreCase("number") || cells.get(0).equalsIgnoreCase("msisdn"))
                && cells.get(1).equalsIgnoreCase("network");
    }

    private static void add(long line, List<String> cells, Numbering numbering, SnapshotImport into)
            throws BadValueException, IOException, NpdbException {
        // A further column may change what a row means, as "delete" would, so it is not passed over.
        if (cells.size() != 2) {
            throw new BadValueException("expected 2 columns, number and network, but found " + cells.size() + ": "
                    + Problems.quote(String.join(",", cells)));
        }
        Numbering.Subscriber subscriber = numbering.subscriber(cells.get(0));
        String network = numbering.network(cells.get(1)).name();
        into.add(
                line,
                subscriber.msisdn(),
                network,
                !network.equals(subscriber.rangeHolder().name()));
    }
}
