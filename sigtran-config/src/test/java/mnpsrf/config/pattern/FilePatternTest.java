package mnpsrf.config.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilePatternTest {

    private static FilePattern pattern(String text) {
        return FilePattern.of(text, "yyyyMMddHHmm", ZoneId.of("UTC"));
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            full-{time}.csv, yyyyMMddHHmm, UTC, full-203001310905.csv, 2030-01-31T09:05:00Z
            full-{time}.csv, yyyyMMddHHmm, Australia/Sydney, full-203001310905.csv, 2030-01-30T22:05:00Z
            {time}, yyyyMMddHH, UTC, 2030013109, 2030-01-31T09:00:00Z
            {time}, yyyyMMddHHmmssSSS, UTC, 20300131090507123, 2030-01-31T09:05:07.123Z
            {time}.zip, yyyy-MM-dd, Australia/Sydney, 2030-01-31.zip, 2030-01-30T13:00:00Z
            {time}.zip, yyyyMMdd, America/Sao_Paulo, 20181104.zip, 2018-11-04T03:00:00Z
            *_{time}*, ddMMMyy, UTC, np_all_31JAN30.txt.gz, 2030-01-31T00:00:00Z
            {time}, d-MMMM-yyyy, UTC, 1-September-2030, 2030-09-01T00:00:00Z
            {time}, yyyyDDD, UTC, 2030032, 2030-02-01T00:00:00Z
            {time}*, yyyyMMdd, UTC, 20300131090500.csv, 2030-01-31T00:00:00Z
            {time}*, yyyyMMdd'T'HHmmXX, UTC, 20300131T0905+1100.csv, 2030-01-30T22:05:00Z
            {time}.csv, yyyyMMdd'T'HHmmX, Australia/Sydney, 20300131T0905Z.csv, 2030-01-31T09:05:00Z
            """)
    void readsTheTime(String text, String format, ZoneId zone, String name, Instant time) throws Exception {
        assertThat(FilePattern.of(text, format, zone).match(name))
                .isEqualTo(new FilePattern.Match(time.toEpochMilli(), -1));
    }

    @ParameterizedTest
    @CsvSource({
        "delta-{sequence}.csv, delta-000017.csv, 17",
        "delta-{sequence}.csv, delta-0.csv, 0",
        "{sequence}, 999999999999999999, 999999999999999999",
        "*{sequence}.csv, delta123.csv, 123",
        "d{sequence}*, d123.csv.bz2, 123",
        "(a+b)[{sequence}]^-.csv, (a+b)[5]^-.csv, 5"
    })
    void readsTheSequenceNumber(String text, String name, long sequence) throws Exception {
        assertThat(pattern(text).hasSequence()).isTrue();
        assertThat(pattern(text).match(name)).isEqualTo(new FilePattern.Match(0, sequence));
    }

    @Test
    void aTimeMayRunIntoTheSequenceNumber() throws Exception {
        assertThat(pattern("{time}{sequence}").match("203001310905007"))
                .isEqualTo(new FilePattern.Match(
                        Instant.parse("2030-01-31T09:05:00Z").toEpochMilli(), 7));
    }

    @ParameterizedTest
    @CsvSource({
        "delta-{sequence}.csv, delta-1.csv.part",
        "delta-{sequence}.csv, delta-1xcsv",
        "delta-{sequence}.csv, delta-.csv",
        "delta-{sequence}.csv, Delta-1.csv",
        "*{sequence}*, d1234567890123456789.csv",
        "*-{sequence}.csv*, .delta-1.csv.Xy3Fg1",
        "full-{time}.csv, full-20300131.csv"
    })
    void passesOverOtherNames(String text, String name) throws Exception {
        assertThat(pattern(text).match(name)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "{time}.csv, 203002300900.csv, does not exist",
        "{time}.csv, 203001312400.csv, does not exist",
        "{time}.csv, 202410060230.csv, does not occur in Australia/Sydney",
        "{time}.csv, 202404070230.csv, occurs twice in Australia/Sydney",
        "{time}.csv, 010120300900.csv, does not exist",
        "{time}.csv, 196901010000.csv, is not after the start of 1970",
        "*-{sequence}-*, a-1-2-b, may be 1 or 2",
        "*{time}*, 203001010000-203001020000, may be 203001010000 or 203001020000"
    })
    void refusesANameThatGivesNoOneValue(String text, String name, String problem) {
        FilePattern pattern = FilePattern.of(text, "yyyyMMddHHmm", ZoneId.of("Australia/Sydney"));
        assertThatThrownBy(() -> pattern.match(name))
                .isInstanceOf(FilePattern.BadNameException.class)
                .hasMessageContainingAll(name, problem);
    }

    @ParameterizedTest
    @CsvSource({
        "{time}.csv, {sequence}.csv, 000000000000.csv",
        "np*{time}.csv, np-delta-{sequence}.csv, np-delta-000000000000.csv",
        "full-{time}.csv, delta-{sequence}.csv,",
        "np-{time}.csv, np-{time}-{sequence}.csv,",
        "*-{time}.full, *-{time}.delta,"
    })
    void findsANameThatFitsTwoPatterns(String one, String other, String name) {
        assertThat(pattern(one).sharedName(pattern(other))).isEqualTo(name);
        assertThat(pattern(other).sharedName(pattern(one))).isEqualTo(name);
    }

    @Test
    void patternsAreEqualIfTheyReadNamesAlike() {
        assertThat(pattern("a-{time}"))
                .hasToString("a-{time}")
                .isEqualTo(pattern("a-{time}"))
                .hasSameHashCodeAs(pattern("a-{time}"))
                .isNotEqualTo(pattern("b-{time}"))
                .isNotEqualTo(FilePattern.of("a-{time}", "yyyyMMdd", ZoneId.of("UTC")))
                .isNotEqualTo(FilePattern.of("a-{time}", "yyyyMMddHHmm", ZoneId.of("Asia/Tokyo")));
    }
}
