package mnpsrf.system;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between modules. A rule that matches no class fails, so a renamed package cannot slip out. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("mnpsrf");

    /** Each module, and the only others that it may use. docs/architecture.md calls them floors. */
    @ParameterizedTest(name = "{0} uses only {1}")
    @CsvSource(delimiter = '|', textBlock = """
            linux        |
            sigtran      | linux

            config       |
            npdb         |
            portability  | config npdb
            provisioning | config npdb portability
            ss7          | config npdb portability sigtran
            ip           | config npdb portability linux
            diameter     | config npdb portability sigtran
            app          | config npdb portability provisioning ss7 ip diameter
            node         | config
            tools        | config npdb portability provisioning ip app node
            bench        | config npdb portability provisioning linux sigtran ss7 app node tools
            """)
    void aModuleUsesOnlyTheFloorsBelowIt(String module, String below) {
        String[] allowed = Stream.of((below == null ? module : module + " " + below).split(" ", -1))
                .map(name -> "mnpsrf." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("mnpsrf." + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("mnpsrf..").and(resideOutsideOfPackages(allowed)))
                .check(CLASSES);
    }

    @ParameterizedTest(name = "{0} does not use {1}")
    @CsvSource(delimiter = '|', textBlock = """
            mnpsrf.portability..       | io.netty.. io.javalin..
            mnpsrf.provisioning..      | io.netty.. io.javalin..
            mnpsrf.ss7..               | io.javalin..
            mnpsrf.ip..                | io.javalin.. com.sun.jna.. org.xbill..
            mnpsrf.ss7.routing..       | io.netty.. com.lmax..
            mnpsrf.ss7.relay..         | io.netty.. com.lmax..
            mnpsrf.sigtran.link..      | io.netty.channel.. io.netty.buffer..
            mnpsrf.sigtran.transport.. | io.netty.. com.sun.jna..
            mnpsrf.sigtran.sctp..      | io.netty..
            mnpsrf.app..               | org.bouncycastle..
            mnpsrf.node..              | mnpsrf.config.relay..
            """)
    void aPackageKeepsClearOf(String user, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" ", -1))
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("mnpsrf.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyOnePackageOfTheProductKnowsChronicle() {
        noClasses()
                .that()
                .resideOutsideOfPackages("mnpsrf.npdb.map", "mnpsrf.bench..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("net.openhft.chronicle..")
                .check(CLASSES);
    }

    @Test
    void noPackageHasOverThirtyFiles() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("srf.home")))) {
            Map<Path, Long> sizes = files.filter(file -> file.toString().matches(".*/src/(main|test)/java/.*[.]java")
                            && !file.toString().contains("/target/"))
                    .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
            assertThat(sizes)
                    .isNotEmpty()
                    .allSatisfy((directory, size) ->
                            assertThat(size).as("%s", directory).isLessThanOrEqualTo(30));
        }
    }

    /** A node with a 2009 partner has lifted Java's ban, so an engine made elsewhere would offer broken ciphers. */
    @Test
    void theNodeMakesItsTlsInOnePlace() {
        noClasses()
                .that()
                .resideInAPackage("mnpsrf.node..")
                .and()
                .doNotHaveFullyQualifiedName("mnpsrf.node.pki.Tls")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(SSLContext|SslContextBuilder|SSLSocketFactory|HttpsURLConnection|HttpClient)")
                .check(CLASSES);
    }

    @Test
    void onlyTheToolsAndTheBenchmarksLinkJss7() {
        noClasses()
                .that()
                .resideOutsideOfPackages("mnpsrf.tools..", "mnpsrf.bench..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.mobicents..", "org.restcomm..")
                .check(CLASSES);
    }
}
