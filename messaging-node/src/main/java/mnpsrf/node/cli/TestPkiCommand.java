package mnpsrf.node.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mnpsrf.node.pki.TestCa;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "init-test-pki",
        description = "Makes a CA, and certificates for alpha, bravo and charlie on localhost.")
final class TestPkiCommand implements Callable<Integer> {
    private static final List<String> CARRIERS = List.of("alpha", "bravo", "charlie");

    @ParentCommand
    NodeCommand parent;

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "Where to write. Default: beside the configuration.")
    @Nullable
    Path directory;

    @Option(names = "--g573-2009", description = "Gives the carriers RSA 1024 and SHA-1, to try that profile.")
    boolean legacy;

    @Override
    public Integer call() throws IOException, GeneralSecurityException {
        Path target = directory != null
                ? directory
                : parent.site.configFile().toAbsolutePath().resolveSibling(".").normalize();
        List<String> present = Stream.concat(
                        Stream.of("ca.pem"), CARRIERS.stream().flatMap(name -> Stream.of(name + ".key", name + ".pem")))
                .filter(name -> Files.exists(target.resolve(name)))
                .toList();
        if (!present.isEmpty()) {
            throw new IOException(target + " already has " + String.join(", ", present) + ". Nothing was written.");
        }
        TestCa.writeAll(target, CARRIERS, legacy);
        parent.out().println("Wrote to " + target + ", for trials only:\n  ca.pem");
        CARRIERS.forEach(
                name -> parent.out().printf("  %-26s %s%n", name + ".key, " + name + ".pem", TestCa.subject(name)));
        return 0;
    }
}
