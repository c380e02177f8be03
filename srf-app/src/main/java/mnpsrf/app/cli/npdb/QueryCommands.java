package mnpsrf.app.cli.npdb;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.app.cli.site.CountryOption;
import mnpsrf.app.npdb.BlockWatch;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.NpdbOperations;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.portability.Refusal;
import mnpsrf.provisioning.file.content.Utf8;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that only read. */
final class QueryCommands {
    private QueryCommands() {}

    abstract static class Query extends Operation {
        @Override
        Access access() {
            return Access.READ;
        }

        @Override
        void run(NpdbOperations npdb) throws IOException, NpdbException {
            requireData(npdb);
            print(npdb);
        }

        abstract void print(NpdbOperations npdb) throws IOException, NpdbException;
    }

    @Command(name = "lookup", description = "Prints the network that serves each number, and the number's class.")
    static final class Lookup extends Query {
        private static final int MAX_LINE = 64;

        @Parameters(
                paramLabel = "NUMBER",
                arity = "1..*",
                description =
                        "In international or national form. With - alone, they are read from standard input, a line each.")
        List<String> numbers;

        @Mixin
        CountryOption country;

        @Override
        void print(NpdbOperations npdb) throws IOException {
            if (numbers.equals(List.of("-"))) {
                printInput(npdb);
                return;
            }
            List<String> problems = new ArrayList<>();
            for (String number : numbers) {
                try {
                    out().println(npdb.lookup(number, country.name()).line());
                } catch (Refusal e) {
                    problems.add(e.getMessage());
                }
            }
            if (!problems.isEmpty()) {
                throw new CommandFailure(String.join("\n", problems));
            }
        }

        /** A bad line is reported with its place, and stops nothing. */
        private void printInput(NpdbOperations npdb) throws IOException {
            var in = new BufferedReader(new InputStreamReader(Utf8.of(System.in, null), StandardCharsets.UTF_8));
            long lines = 0;
            long bad = 0;
            for (List<String> batch = batch(in); !batch.isEmpty() && !out().checkError(); batch = batch(in)) {
                Iterator<String> answers = npdb.lookupLines(
                                batch.stream().filter(each -> !each.isEmpty()).toList(), country.name())
                        .iterator();
                StringBuilder text = new StringBuilder();
                for (String typed : batch) {
                    lines++;
                    String answer = typed.isEmpty() ? "" : answers.next();
                    if (answer.startsWith(NumberState.ERROR)) {
                        bad++;
                        err().println("line " + lines + ": " + answer.substring(NumberState.ERROR.length()));
                    } else if (!answer.isEmpty()) {
                        text.append(answer).append('\n');
                    }
                }
                out().print(text);
            }
            out().flush();
            if (bad > 0) {
                throw new CommandFailure(bad + " of " + lines + " lines could not be looked up");
            }
        }

        /** Lines without a byte order mark, or the spaces and quotes around them. One far too long for a number ends in dots. */
        private static List<String> batch(BufferedReader in) throws IOException {
            List<String> lines = new ArrayList<>();
            StringBuilder line = new StringBuilder();
            for (int next = in.read();
                    next >= 0 || !line.isEmpty();
                    next = lines.size() < NpdbOperations.MAX_LOOKUPS ? in.read() : -1) {
                if (next < 0 || next == '\n' || next == '\r') {
                    if (next == '\r') {
                        skipLineFeed(in);
                    }
                    String text = line.toString().strip();
                    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
                    lines.add(quoted ? text.substring(1, text.length() - 1).strip() : text);
                    line.setLength(0);
                } else {
                    boolean padding = Character.isWhitespace(next) && (line.isEmpty() || line.length() >= MAX_LINE);
                    if (next != '\uFEFF' && !padding && line.length() <= MAX_LINE) {
                        line.append(line.length() < MAX_LINE ? (char) next : '\u2026');
                    }
                }
            }
            return lines;
        }

        private static void skipLineFeed(BufferedReader in) throws IOException {
            in.mark(1);
            if (in.read() != '\n') {
                in.reset();
            }
        }
    }

    @Command(name = "history", description = "Prints what changed for a number, when, and from which source.")
    static final class History extends Query {
        @Parameters(paramLabel = "NUMBER")
        String number;

        @Mixin
        CountryOption country;

        @Override
        void print(NpdbOperations npdb) throws IOException, NpdbException {
            List<Entry> entries = npdb.history(number, country.name());
            for (Entry entry : entries) {
                out().println((entry.time() == null ? "-" : entry.time()) + " " + entry.outcome() + " "
                        + Words.changeAndSource(entry));
            }
            if (entries.isEmpty()) {
                err().println("No change is recorded for this number.");
            }
        }
    }

    @Command(name = "scheduled", description = "Prints the changes that wait for their time, each after its id.")
    static final class Scheduled extends Query {
        @Override
        void print(NpdbOperations npdb) throws IOException {
            npdb.scheduled(
                    NpdbLimits.MAX_SCHEDULED, entry -> out().println(entry.id() + " " + Words.changeAndSource(entry)));
        }
    }

    @Command(
            name = "export",
            description = "Prints the NPDB as CSV, sorted by number. A block takes a line for each number.")
    static final class Export extends Query {
        @Option(names = "--full", description = "With blocks, HLRs, times, sources, ports back and scheduled changes.")
        boolean full;

        @Override
        void print(NpdbOperations npdb) throws IOException {
            OutputStream out = StandardOutput.stream();
            Runnable warn =
                    () -> err().println("warning: " + BlockWatch.WARNING + "; --full writes a line for each block");
            npdb.export(full, full ? out : new BlockWatch(out, warn));
        }
    }
}
