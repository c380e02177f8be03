package mnpsrf.app.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import mnpsrf.config.events.EventsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventFilesTest {
    private static final Instant START = Instant.parse("2027-01-12T03:10:00Z");

    private Instant now = START;
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);

    @TempDir
    Path directory;

    private EventFiles files(long minFreeBytes) {
        return new EventFiles(
                new EventsConfig(directory, Duration.ofMinutes(15), 10, Duration.ofDays(1), minFreeBytes), clock);
    }

    private static ByteBuffer line(String text) {
        return StandardCharsets.UTF_8.encode(text + "\n");
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> all = new TreeMap<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                all.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return all;
    }

    @Test
    void aFileEndsAtItsSizeOrItsTimeOrWhenItIsTakenAway() throws IOException {
        EventFiles files = files(0);
        files.write(line("one"));
        files.write(line("two"));
        files.write(line("three"));
        now = START.plusSeconds(300);
        files.write(line("4"));
        Files.move(directory.resolve("events-20270112T031500.000Z.jsonl"), directory.resolve("taken"));
        now = now.plusSeconds(1);
        files.write(line("5"));
        files.end();
        files.sync();
        assertThat(contents())
                .isEqualTo(Map.of(
                        "events-20270112T031000.000Z.jsonl",
                        "one\ntwo\n",
                        "events-20270112T031000.001Z.jsonl",
                        "three\n",
                        "taken",
                        "4\n",
                        "events-20270112T031501.000Z.jsonl",
                        "5\n"));
    }

    @Test
    void aTornLineIsCutAndOnlyOurOldFilesExpire() throws IOException {
        for (String name : List.of("events-20270101T000000.000Z.jsonl", "notes.txt")) {
            Files.setLastModifiedTime(
                    Files.writeString(directory.resolve(name), "old\n"),
                    FileTime.from(START.minus(Duration.ofHours(25))));
        }
        Path torn = Files.writeString(directory.resolve("events-20270112T030000.000Z.jsonl"), "whole\npar");
        EventFiles files = files(0);
        files.write(ByteBuffer.allocate(0));
        Files.setLastModifiedTime(torn, FileTime.from(START));
        files.expire();
        assertThat(contents()).isEqualTo(Map.of("notes.txt", "old\n", "events-20270112T030000.000Z.jsonl", "whole\n"));
    }

    @Test
    void nothingIsWrittenWhenTheDiskIsNearlyFull() throws IOException {
        assertThatThrownBy(() -> files(Long.MAX_VALUE).write(line("one")))
                .hasMessageContaining("events.min-free-megabytes");
        assertThat(contents()).isEmpty();
    }

    @Test
    void aDirectoryThatCannotBeMadeIsNotTakenForAFullDisk() throws IOException {
        directory = Files.writeString(directory.resolve("a-file"), "");
        EventFiles files = files(0);
        for (int poll = 0; poll < 2; poll++) {
            assertThatThrownBy(() -> files.write(ByteBuffer.allocate(0))).hasMessageContaining("a-file");
        }
    }
}
