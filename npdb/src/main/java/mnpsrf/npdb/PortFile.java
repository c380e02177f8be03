package mnpsrf.npdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import mnpsrf.npdb.feed.Feed;
import mnpsrf.npdb.feed.Row;
import mnpsrf.npdb.feed.RowSink;

/** Reads a file with the columns number and network, and perhaps a header that says so, into an import. */
record PortFile(Path file, Numbering numbering) implements Feed {
    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public void read(RowSink into) throws NpdbException {
        try (CsvRows rows = CsvRows.open(file)) {
            List<String> cells = rows.next();
            if (isHeader(cells)) {
                cells = rows.next();
            }
            if (cells.isEmpty()) {
                throw new NpdbException(file + " has no rows, so nothing was imported");
            }
            for (; !cells.isEmpty(); cells = rows.next()) {
                try {
                    add(rows.line(), cells, numbering, into);
                } catch (BadValueException e) {
                    into.bad(rows.line(), e.getMessage());
                }
            }
        } catch (IOException e) {
            throw new NpdbException("cannot read " + file, e);
        }
    }

    private static boolean isHeader(List<String> cells) {
        return cells.size() == 2
                && (cells.get(0).equalsIgnoreCase("number") || cells.get(0).equalsIgnoreCase("msisdn"))
                && cells.get(1).equalsIgnoreCase("network");
    }

    private static void add(long line, List<String> cells, Numbering numbering, RowSink into) throws BadValueException {
        // A further column may change what a row means, as "delete" would, so it is not passed over.
        if (cells.size() != 2) {
            throw new BadValueException("expected 2 columns, number and network, but found " + cells.size() + ": "
                    + Problems.quote(String.join(",", cells)));
        }
        Numbering.Subscriber subscriber = numbering.subscriber(cells.get(0));
        String network = numbering.network(cells.get(1)).name();
        String serving = network.equals(subscriber.rangeHolder().name()) ? null : network;
        into.row(new Row(line, subscriber.msisdn(), subscriber.msisdn(), serving, null, 0, null));
    }
}
