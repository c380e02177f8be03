package mnpsrf.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The jars that modules load, with the licences that their POMs declare. */
final class Libraries {
    /** Our own modules have no licence line. */
    record Library(Path jar, String licence) {}

    /** A line of license-maven-plugin's list: (licence) name (group:artifact:version - address). */
    private static final Pattern LINE = Pattern.compile("\\(.*\\([^: ]+:([^: ]+):([^: ]+) - .*\\)");

    private Libraries() {}

    /** By the path in the manifests, so that a jar left over from an earlier build is not shipped. */
    static Map<String, Library> of(Path home, List<String> modules, String version) throws IOException {
        Map<String, Library> libraries = new TreeMap<>();
        for (String module : modules) {
            Path target = home.resolve(module).resolve("target");
            List<String> licences = Files.readAllLines(target.resolve("licences/THIRD-PARTY.txt"));
            try (JarFile jar = new JarFile(target.resolve(module + ".jar").toFile())) {
                String classPath = Objects.requireNonNull(
                        jar.getManifest().getMainAttributes().getValue("Class-Path"));
                for (String path : classPath.split(" ", -1)) {
                    String name = path.substring("lib/".length());
                    boolean ours = Files.exists(home.resolve(name.replace("-" + version + ".jar", "/pom.xml")));
                    libraries.put(path, new Library(target.resolve(path), ours ? "" : licence(name, licences)));
                }
            }
        }
        return libraries;
    }

    private static String licence(String jar, List<String> lines) throws IOException {
        for (String line : lines) {
            Matcher match = LINE.matcher(line.strip());
            if (match.matches()
                    && jar.matches(Pattern.quote(match.group(1) + "-" + match.group(2)) + "(-[\\w-]+)?\\.jar")
                    && !line.contains("(Unknown license)")) {
                return line.strip();
            }
        }
        throw new IOException(jar + " declares no licence. Find out what it is before shipping it.");
    }

    static String list(String packageName, Map<String, Library> libraries) {
        StringBuilder text = new StringBuilder("The third-party libraries in " + packageName
                + ", each unchanged, with the licences that it declares.\n"
                + "The source of each is published under the Maven coordinates given.\n");
        libraries.forEach((path, library) -> {
            if (!library.licence().isEmpty()) {
                text.append("\n")
                        .append(path)
                        .append("\n    ")
                        .append(library.licence())
                        .append("\n");
            }
        });
        return text.toString();
    }
}
