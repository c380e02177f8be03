package mnpsrf.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between modules. A rule that matches no class fails, so a renamed package cannot slip out. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("mnpsrf");

    @ParameterizedTest(name = "{0} does not use {1}")
    @CsvSource(delimiter = '|', textBlock = """
            mnpsrf.sigtran..     | mnpsrf.config.. mnpsrf.npdb.. mnpsrf.app.. mnpsrf.tools.. mnpsrf.bench..
            mnpsrf.npdb..        | mnpsrf.config.. mnpsrf.sigtran.. mnpsrf.app.. mnpsrf.tools.. mnpsrf.bench..
            mnpsrf.config..      | mnpsrf.npdb.. mnpsrf.sigtran.. mnpsrf.app.. mnpsrf.tools.. mnpsrf.bench..
            mnpsrf.app..         | mnpsrf.tools.. mnpsrf.bench..
            mnpsrf.node..        | mnpsrf.sigtran.. mnpsrf.npdb.. mnpsrf.app.. mnpsrf.tools.. mnpsrf.config.relay..
            mnpsrf.app..         | mnpsrf.node.. org.bouncycastle..
            mnpsrf.app.routing.. | io.netty.. com.lmax..
            mnpsrf.tools..       | mnpsrf.sigtran..
            """)
    void packagesKeepToTheirSide(String user, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" ", -1))
                .check(CLASSES);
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
    void onlyTheToolsLinkJss7() {
        noClasses()
                .that()
                .resideOutsideOfPackage("mnpsrf.tools..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.mobicents..", "org.restcomm..")
                .check(CLASSES);
    }
}
