package mnpsrf.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mnpsrf.portability.status.AlarmKind;
import mnpsrf.portability.status.Severity;
import org.junit.jupiter.api.Test;

/** Holds docs/runbook.md, and the kinds that the alert rules name, to the alarms in the code. */
class RunbookTest {
    private static final Path HOME = Path.of(System.getProperty("srf.home"));
    /** A call that raises a condition, directly or through a helper, with its kind first. */
    private static final String RAISING = "\\b(?:raise|restate|follow|group)\\(\\s*";

    @Test
    void everyKindHasOneEntryAndEveryEntryAKind() throws IOException {
        assertThat(found("(?m)^## ([a-z-]+)$", Files.readString(HOME.resolve("docs/runbook.md"))))
                .containsExactlyInAnyOrderElementsOf(kinds());
    }

    @Test
    void theRunbookGivesEachKindItsSeverity() throws IOException {
        List<String> kinds = kinds();
        assertThat(Stream.of(Severity.values()).flatMap(each -> each.kinds().stream()))
                .isSubsetOf(kinds);
        assertThat(Files.readString(HOME.resolve("docs/runbook.md")))
                .contains(kinds.stream()
                        .map(kind -> "## " + kind + "\n\n**"
                                + Severity.of(kind).name().charAt(0)
                                + Severity.of(kind).label().substring(1) + ".** ")
                        .toList());
    }

    @Test
    void theAlertRulesNameOnlyKindsThatExist() throws IOException {
        List<String> kinds = kinds();
        assertThat(found("kind[=!]~?\"(.*?)\"", Files.readString(HOME.resolve("examples/monitoring/alerts.yaml"))))
                .isNotEmpty()
                .allSatisfy(named -> assertThat(named.split("\\|", -1)).isSubsetOf(kinds));
    }

    @Test
    void theCriticalAlertIsForTheCriticalKinds() throws IOException {
        assertThat(found("kind=~\"(.*?)\"", Files.readString(HOME.resolve("examples/monitoring/alerts.yaml")))
                        .get(0)
                        .split("\\|", -1))
                .containsExactlyInAnyOrderElementsOf(Severity.CRITICAL.kinds());
    }

    private static List<String> kinds() throws IOException {
        List<String> kinds = new ArrayList<>();
        Stream.of(AlarmKind.values()).forEach(kind -> kinds.add(kind.label()));
        for (String module : List.of("portability", "provisioning", "ss7", "ip", "diameter", "srf-app")) {
            try (Stream<Path> files = Files.walk(HOME.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String code = Files.readString(file);
                    kinds.addAll(found(RAISING + "\"([a-z-]+)\",", code));
                    for (String constant : found(RAISING + "([A-Z_]+),", code)) {
                        List<String> value = found("\\b" + constant + " = \"([a-z-]+)\"", code);
                        assertThat(value).as("%s in %s", constant, file).hasSize(1);
                        kinds.addAll(value);
                    }
                }
            }
        }
        return kinds.stream().distinct().toList();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
