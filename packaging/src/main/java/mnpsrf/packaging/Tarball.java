package mnpsrf.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** A .tar.gz with one top directory. Its owners and modes do not depend on who builds it. */
final class Tarball implements AutoCloseable {
    private final TarArchiveOutputStream out;
    private final String top;
    private final Set<String> directories = new HashSet<>();

    Tarball(Path file, String top) throws IOException {
        this.top = top;
        out = new TarArchiveOutputStream(new GZIPOutputStream(new BufferedOutputStream(Files.newOutputStream(file))));
        out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
    }

    void file(String name, Path source) throws IOException {
        put(entry(name, TarConstants.LF_NORMAL, 0644), Files.readAllBytes(source));
    }

    void program(String name, Path source) throws IOException {
        put(entry(name, TarConstants.LF_NORMAL, 0755), Files.readAllBytes(source));
    }

    void text(String name, String text) throws IOException {
        put(entry(name, TarConstants.LF_NORMAL, 0644), text.getBytes(UTF_8));
    }

    void compressed(String name, String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(UTF_8));
        }
        put(entry(name + ".gz", TarConstants.LF_NORMAL, 0644), bytes.toByteArray());
    }

    void link(String name, String target) throws IOException {
        TarArchiveEntry entry = entry(name, TarConstants.LF_SYMLINK, 0777);
        entry.setLinkName(target);
        put(entry, new byte[0]);
    }

    private TarArchiveEntry entry(String name, byte type, int mode) throws IOException {
        int slash = name.lastIndexOf('/', name.length() - 2);
        if (slash > 0 && directories.add(name.substring(0, slash))) {
            put(entry(name.substring(0, slash + 1), TarConstants.LF_DIR, 0755), new byte[0]);
        }
        TarArchiveEntry entry = new TarArchiveEntry(top + "/" + name, type);
        entry.setMode(mode);
        entry.setNames("root", "root");
        return entry;
    }

    private void put(TarArchiveEntry entry, byte[] content) throws IOException {
        entry.setSize(content.length);
        out.putArchiveEntry(entry);
        out.write(content);
        out.closeArchiveEntry();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
