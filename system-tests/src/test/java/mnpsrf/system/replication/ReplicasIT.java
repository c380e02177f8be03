package mnpsrf.system.replication;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import mnpsrf.npdb.change.Delivery;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Progress;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.journal.LogPosition;
import mnpsrf.npdb.load.ImportOptions;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.Port;
import mnpsrf.npdb.model.ServedBy;
import mnpsrf.npdb.replica.Agreement;
import mnpsrf.npdb.replica.ChangeLog;
import mnpsrf.npdb.replica.MergeResult;
import mnpsrf.npdb.replica.ReplicationStatus;
import mnpsrf.npdb.replica.StateMachine;
import mnpsrf.npdb.replication.KafkaSettings;
import mnpsrf.npdb.replication.Replica;
import mnpsrf.npdb.rows.Feed;
import mnpsrf.npdb.rows.Row;
import mnpsrf.npdb.rows.RowSink;
import mnpsrf.npdb.store.ImportStart;
import mnpsrf.npdb.store.NpdbSettings;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.system.support.Kafka;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Replicas of the NPDB in this JVM, on a real broker. */
@Tag("slow")
class ReplicasIT {
    private static final NpdbSettings STORE = NpdbSettings.DEFAULT.withCompactAfter(500);
    private static final ImportOptions FORCE = new ImportOptions(false, true, null, Progress.NONE);

    /** These tests mostly wait. The class itself takes its turn, since another kills the broker. */
    @Test
    @Execution(ExecutionMode.CONCURRENT)
    @Retention(RetentionPolicy.RUNTIME)
    @interface SideBySide {}

    @TempDir
    Path directory;

    private final String topic = Kafka.newTopic();
    private final TopicPartition partition = new TopicPartition(topic, 0);
    private final List<Npdb> opened = new ArrayList<>();
    private long checkpointBytes = KafkaSettings.MIN_CHECKPOINT_BYTES;

    @AfterEach
    void close() {
        opened.parallelStream().forEach(Npdb::close);
    }

    private Npdb open(String name, String servers, Map<String, String> properties, NpdbSettings store)
            throws Exception {
        Npdb npdb = Replica.open(
                directory.resolve(name), store, new KafkaSettings(servers, topic, name, properties, checkpointBytes));
        opened.add(npdb);
        return npdb;
    }

    private Npdb open(String name) throws Exception {
        return open(name, Kafka.broker().address(), Map.of(), STORE);
    }

    private Npdb join(String name) throws Exception {
        return current(open(name));
    }

    private static Npdb current(Npdb npdb) {
        until(() -> assertThat(status(npdb)).matches(ReplicationStatus::current));
        return npdb;
    }

    private static Npdb inConflict(Npdb npdb) throws Exception {
        until(() -> assertThat(status(npdb).conflict()).contains("may lack changes"));
        assertThatThrownBy(() -> set(npdb, 0, "refused")).hasMessageContaining("srf npdb merge");
        assertThat(npdb.log().orElseThrow().fitForTraffic(true)).succeedsWithin(Duration.ofSeconds(90));
        return npdb;
    }

    private static ReplicationStatus status(Npdb npdb) {
        return npdb.log().orElseThrow().status();
    }

    private static void until(org.awaitility.core.ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(assertion);
    }

    private static long number(long i) {
        return Msisdn.parse(Long.toString(61_400_000_000L + i));
    }

    private static Stream<Port> ports(int count, String network) {
        return LongStream.range(0, count).mapToObj(i -> new Port(number(i), network));
    }

    private static Feed rows(int from, int count, String network) {
        return new Feed() {
            @Override
            public String name() {
                return "rows";
            }

            @Override
            public void read(RowSink sink) {
                for (int i = from; i < from + count; i++) {
                    sink.row(new Row(i + 1, number(i), number(i), network, null, 0, null));
                }
            }
        };
    }

    /** Until the replica is current again after a topic was deleted, it refuses writes. */
    private static void setWhenPossible(Npdb npdb, int i, String network) {
        await().atMost(Duration.ofSeconds(90))
                .ignoreException(RefusedException.class)
                .untilAsserted(() -> set(npdb, i, network));
    }

    private static void set(Npdb npdb, int i, String network) throws Exception {
        npdb.apply(Batch.of(Change.set(number(i), network, "test")));
    }

    private static String routes(Npdb npdb, int i) {
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            ServedBy found = reader.lookup(number(i));
            return found == null ? null : found.network();
        }
    }

    private static List<Change> contents(Npdb npdb) {
        List<Change> all = new ArrayList<>();
        npdb.exportFull(all::add);
        return all;
    }

    private static void assertAlike(Npdb first, Npdb... others) {
        for (Npdb other : others) {
            until(() -> {
                assertThat(other.status().position()).isEqualTo(first.status().position());
                assertThat(contents(other)).isEqualTo(contents(first));
            });
        }
    }

    private void deleteAllRecords() throws Exception {
        try (Admin admin = Kafka.admin()) {
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }

    private void deleteTopic() throws Exception {
        try (Admin admin = Kafka.admin()) {
            admin.deleteTopics(List.of(topic)).all().get();
        }
    }

    private long offset(OffsetSpec which) throws Exception {
        try (Admin admin = Kafka.admin()) {
            return admin.listOffsets(Map.of(partition, which))
                    .partitionResult(partition)
                    .get()
                    .offset();
        }
    }

    private void produce(byte[] value) throws Exception {
        try (var producer = new KafkaProducer<>(Kafka.client(), new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(topic, 0, null, value)).get();
        }
    }

    @SideBySide
    void everyKindOfWriteReachesEveryReplica() throws Exception {
        Npdb a = join("a");
        Npdb b = join("b");
        assertThat(status(a).unsafe()).isEmpty();

        a.importPorts(ports(40_000, "bravo"));
        assertThat(routes(a, 7)).isEqualTo("bravo");
        until(() -> assertThat(b.hasData()).isTrue());

        Batch keyed = new Batch(List.of(Change.set(number(1), "charlie", "x"), Change.delete(number(2), "x")), "key");
        Receipt first = b.apply(keyed);
        assertThat(routes(b, 1)).isEqualTo("charlie");
        assertThat(a.apply(keyed)).isEqualTo(new Receipt(first.results(), true, List.of()));
        assertThatThrownBy(() -> a.apply(new Batch(List.of(Change.delete(number(3), "x")), "key")))
                .hasMessageContaining("already used");

        // Too large for one record, and then too large for the journal.
        a.apply(new Batch(
                LongStream.range(50_000, 54_000)
                        .mapToObj(i -> Change.set(number(i), "delta", "s".repeat(200)))
                        .toList(),
                null));
        assertThat(b.applyDelta(rows(10, 100, "echo"), FORCE).applied()).isEqualTo(100);
        b.importPorts(ports(30_000, "foxtrot"));
        assertAlike(b, a);
        assertThat(a.applyDelta(rows(200, 2000, "golf"), FORCE).applied()).isEqualTo(2000);
        set(a, 5, "hotel");
        assertAlike(a, b);

        b.compact();
        Npdb late = join("late");
        assertThat(late.rollback("test", names -> {}).counts().added()).isEqualTo(14_000);
        assertAlike(late, a, b);
        assertThat(Stream.of(1, 2, 5, 10, 200, 39_999).map(i -> routes(a, i)))
                .containsExactly("charlie", null, "hotel", "echo", "golf", "bravo");

        Agreement agreement = a.log().orElseThrow().compare(3);
        assertThat(agreement.relays()).extracting(Agreement.Answer::relay).containsExactly("a", "b", "late");
        assertThat(agreement.unanimous()).isTrue();
    }

    @SideBySide
    void anImportKeepsChangesMadeElsewhereMeanwhile() throws Exception {
        Npdb a = join("a");
        Npdb b = join("b");
        try (ImportStart start = a.beginImport()) {
            set(b, 1, "charlie");
            a.importFeed(rows(0, 10, "bravo"), FORCE, start);
        }
        assertAlike(a, b);
        assertThat(routes(b, 1)).isEqualTo("charlie");
        assertThat(routes(b, 2)).isEqualTo("bravo");

        Progress overtaken = (stage, done, total) -> {
            if (stage == Progress.Stage.INDEXING) {
                org.assertj.core.api.Assertions.assertThatCode(() -> b.importPorts(ports(5, "delta")))
                        .doesNotThrowAnyException();
            }
        };
        assertThatThrownBy(() -> a.importFeed(rows(0, 10, "echo"), new ImportOptions(false, true, null, overtaken)))
                .hasMessageStartingWith("nothing was changed, since another import");
        assertAlike(b, a);
        assertThat(routes(a, 2)).isEqualTo("delta");
    }

    @SideBySide
    void aScheduledPortTakesEffectEverywhereEvenWithoutKafka() throws Exception {
        Npdb a = join("a");
        Npdb b = join("b");
        Change port = Change.set(number(1), "bravo", "test");
        a.apply(Batch.of(port.at(System.currentTimeMillis() + 1500)));
        long tomorrow = System.currentTimeMillis() + Duration.ofDays(1).toMillis();
        long id = a.apply(Batch.of(port.over(number(2), number(2)).at(tomorrow)))
                .results()
                .get(0)
                .position();
        until(() -> assertThat(b.scheduled()).extracting(Event::position).containsExactly(id));
        assertThat(routes(b, 1)).isEqualTo("bravo");
        assertAlike(b, a);
        b.close();

        String nobody = "127.0.0.1:"
                + mnpsrf.tools.sim.RelayProcess.freeAddresses(1).get(0).getPort();
        Clock atCutOver =
                Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), Instant.ofEpochMilli(tomorrow - 1000)));
        Npdb cutOff = open("b", nobody, Map.of(), STORE.withClock(atCutOver));
        until(() -> assertThat(routes(cutOff, 2)).isEqualTo("bravo"));
        assertThat(a.cancel(id, "test")).isPresent();
        cutOff.close();

        Npdb back = join("b");
        assertThat(routes(back, 2)).isNull();
        assertAlike(a, back);
    }

    @SideBySide
    void aRelayWithRecordsSeedsTheTopicEvenIfAnEmptyOneCameFirst() throws Exception {
        for (String name : List.of("old", "other")) {
            try (Npdb alone = Npdb.open(directory.resolve(name))) {
                alone.importPorts(ports(10, "alpha"));
                alone.importPorts(ports(100, name));
                set(alone, 1, "charlie");
            }
        }
        Npdb empty = join("empty");
        Npdb old = join("old");
        assertAlike(old, empty);
        assertThat(routes(empty, 2)).isEqualTo("old");
        assertThat(empty.history(number(1))).isEqualTo(old.history(number(1)));
        current(empty).rollback("test", names -> {});

        Npdb other = inConflict(open("other"));
        assertThat(routes(other, 2)).isEqualTo("other");
        MergeResult merged = other.log().orElseThrow().merge("test");
        assertAlike(current(other), empty, old);
        assertThat(routes(old, 2)).as("the later import").isEqualTo("other");
        Npdb.restore(Path.of(merged.backup()), directory.resolve("restored"), false);
        try (Npdb restored = Npdb.openReadOnly(directory.resolve("restored"))) {
            assertThat(routes(restored, 2)).isEqualTo("other");
        }
    }

    @SideBySide
    void checkpointsCutTheLogAndAnOutrunReplicaRebuilds() throws Exception {
        checkpointBytes = 100_000;
        // The rights that the manual lists are enough to make, use and cut the topic.
        grant(
                AclOperation.READ,
                AclOperation.WRITE,
                AclOperation.DELETE,
                AclOperation.DESCRIBE_CONFIGS,
                AclOperation.CREATE);
        Npdb a = current(logIn("a"));
        assertThat(status(a).unsafe()).isEmpty();
        a.importPorts(ports(100, "bravo"));
        join("away").close();
        long left = offset(OffsetSpec.latest());
        a.apply(Batch.of(Change.delete(number(1), "test")));
        AtomicInteger round = new AtomicInteger();
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(700))
                .untilAsserted(() -> {
                    a.importFeed(rows(2, 10_000, round.incrementAndGet() < 3 ? "r" + round : "last"), FORCE);
                    assertThat(offset(OffsetSpec.earliest())).isGreaterThan(left);
                });
        Npdb away = join("away");
        assertAlike(a, away);
        assertThat(routes(away, 1)).isNull();
    }

    @SideBySide
    void aLogThatLostItsCheckpointGetsAnotherAndLateReplicasKeepTheTimes() throws Exception {
        Npdb a = join("a");
        a.importPorts(ports(100, "bravo"));
        set(a, 1, "charlie");
        Npdb replayed = join("replayed");
        deleteAllRecords();
        Npdb fresh = open("fresh");
        fresh.log().orElseThrow().fitForTraffic(true).get(90, TimeUnit.SECONDS);
        assertThat(contents(fresh)).isEqualTo(contents(a)).hasSize(100);
        for (Npdb late : List.of(replayed, fresh)) {
            assertThat(late.status().importedMillis())
                    .isPositive()
                    .isEqualTo(a.status().importedMillis());
            assertThat(late.status().changedMillis()).isEqualTo(a.status().changedMillis());
        }
    }

    @SideBySide
    void aRecreatedTopicIsSeededByTheReplicaThatHadComeFurthest() throws Exception {
        Npdb a = join("a");
        a.importPorts(ports(100, "bravo"));
        join("behind").close();
        set(a, 1, "charlie");
        a.close();
        deleteTopic();

        Npdb behind = join("behind");
        Npdb ahead = join("a");
        assertAlike(ahead, behind);
        assertThat(routes(behind, 1)).isEqualTo("charlie");

        deleteTopic();
        setWhenPossible(ahead, 2, "delta");
        assertAlike(ahead, behind);
        assertThat(routes(behind, 1)).isEqualTo("charlie");
        assertThat(routes(behind, 2)).isEqualTo("delta");
    }

    @SideBySide
    void aStaleRelayThatSeedsFirstTakesThePortsOfTheOneThatWentOn() throws Exception {
        Npdb first = join("a");
        first.importPorts(ports(100, "bravo"));
        join("b").close();
        deleteTopic();
        await().atMost(Duration.ofSeconds(90))
                .ignoreException(RefusedException.class)
                .untilAsserted(() -> first.applyDelta(rows(0, 50, "charlie"), FORCE));
        first.close();
        deleteTopic();

        Npdb b = join("b");
        Npdb a = join("a");

        assertAlike(a, b);
        assertThat(Stream.of(0, 49, 50).map(i -> routes(b, i))).containsExactly("charlie", "charlie", "bravo");
    }

    @SideBySide
    void anEmptyRelayDoesNotWipeOneThatHasPortsAndNeverHadAnImport() throws Exception {
        try (Npdb first = join("a")) {
            set(first, 1, "charlie");
        }
        deleteTopic();

        Npdb b = join("b");
        Npdb a = join("a");

        assertAlike(a, b);
        assertThat(routes(b, 1)).isEqualTo("charlie");
    }

    @SideBySide
    void aMergeGivesEachNumberItsLatestPortAndKeepsUndosAssignmentsAndScheduledPorts() throws Exception {
        Npdb first = join("a");
        first.importPorts(ports(10, "bravo"));
        long wrong = first.applyDelta(rows(6, 1, "wrong"), FORCE).file();
        long calledOff = first.apply(
                        Batch.of(Change.set(number(8), "never", "test").at(System.currentTimeMillis() + 86_400_000)))
                .results()
                .get(0)
                .position();
        join("b").close();
        set(first, 1, "early at a");
        first.cancel(calledOff, "test");
        first.undo(wrong, "test", names -> {});
        first.close();
        deleteTopic();
        Npdb b = join("b");
        set(b, 1, "late at b");
        set(b, 2, "early at b");
        set(b, 3, "only at b");
        try (Npdb alone = Npdb.open(directory.resolve("a"))) {
            set(alone, 2, "late at a");
            alone.apply(Batch.of(
                    Change.delete(number(4), "test"),
                    Change.set(number(5), "tomorrow", "test").at(System.currentTimeMillis() + 86_400_000),
                    Change.set(number(7), "alpha", "test").withHlr("hlr2").as(Act.ASSIGN)));
        }

        Npdb a = inConflict(open("a"));
        assertThatThrownBy(() -> b.log().orElseThrow().merge("test")).hasMessageContaining("nothing to merge");
        MergeResult result = a.log().orElseThrow().merge("test");

        assertAlike(current(a), b);
        assertThat(Stream.of(1, 2, 3, 4, 5, 6).map(i -> routes(b, i)))
                .containsExactly("late at b", "late at a", "only at b", null, "bravo", "bravo");
        assertThat(b.findAssignment(number(7))).map(Change::hlr).contains("hlr2");
        assertThat(b.scheduled())
                .extracting(waiting -> waiting.change().network())
                .containsExactly("tomorrow");
        assertThat(result.missed().get(0).numbers()).containsExactly("61400000001", "61400000003");
        assertThat(status(a).conflict()).isNull();
        assertThat(a.log().orElseThrow().compare(2).unanimous()).isTrue();
    }

    @SideBySide
    void aTopicThatAProducerMadeAgainIsReplacedByASafeOne() throws Exception {
        try (Npdb first = join("a")) {
            set(first, 1, "bravo");
        }
        deleteTopic();
        try (var producer = new KafkaProducer<>(Kafka.client(), new ByteArraySerializer(), new ByteArraySerializer())) {
            assertThat(producer.partitionsFor(topic)).hasSize(1);
        }

        Npdb a = join("a");

        assertThat(status(a).unsafe()).isEmpty();
        assertThat(routes(join("b"), 1)).isEqualTo("bravo");
    }

    @SideBySide
    void aSnapshotsTimeAndAnUndoWorkAtAnyReplicaAndAFeedsFileIsAppliedOnce() throws Exception {
        Npdb a = join("a");
        Npdb b = join("b");
        a.importPorts(ports(1000, "bravo"));
        long lastNight = System.currentTimeMillis() - 3_600_000;
        ImportOptions ofFeed = new ImportOptions(
                false, false, null, Progress.NONE, 0, 1, new Delivery("delta-1", "feed", "abc", "daily", 1, 0));
        long small = a.applyDelta(rows(0, 5, "charlie"), ofFeed).file();
        assertThatThrownBy(() -> b.applyDelta(rows(0, 5, "charlie"), ofFeed)).hasMessageContaining("has moved on");
        long large = b.applyDelta(rows(3, 600, "delta"), FORCE).file();
        b.importFeed(rows(0, 1000, "echo"), new ImportOptions(false, true, null, Progress.NONE, lastNight, 1, null));

        Npdb late = join("late");
        assertThat(Stream.of(0, 4, 602, 603).map(i -> routes(late, i)))
                .containsExactly("charlie", "delta", "delta", "echo");
        assertThat(late.undo(small, "test", names -> {}).missed().get(0).count())
                .isEqualTo(2);
        assertAlike(late, a);
        a.undo(large, "test", names -> {});

        assertAlike(a, b, late);
        assertThat(Stream.of(0, 4, 602, 603).map(i -> routes(b, i))).containsExactly("bravo", "bravo", "bravo", "echo");
        assertThat(b.files(10)).isEqualTo(a.files(10)).hasSize(4);
    }

    /** Gives a closed replica changes past the log's end, as if Kafka had acknowledged and then lost them. */
    private void applyLost(String name, int... numbers) throws Exception {
        AtomicReference<StateMachine> machine = new AtomicReference<>();
        ChangeLog none = (ChangeLog) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ChangeLog.class}, (proxy, method, arguments) -> null);
        Npdb npdb = Npdb.openReplica(directory.resolve(name), STORE, opening -> {
            machine.set(opening);
            return none;
        });
        try (npdb) {
            for (int i : numbers) {
                LogPosition at = machine.get().position();
                LogPosition after = new LogPosition(
                        at.topic(),
                        at.lineage(),
                        at.next() + 1,
                        i,
                        at.time() + 1,
                        at.next(),
                        at.swapped(),
                        at.floor(),
                        at.bytes(),
                        true);
                Command change = new Command.Changes(Batch.of(Change.set(number(i), "lost", "test")));
                machine.get().apply(List.of(new StateMachine.Step(after, change, outcome -> {})));
            }
        }
    }

    @SideBySide
    void whatKafkaLostIsPutBackAndNeedsAMergeIfANewerChangeTookItsPlace() throws Exception {
        Npdb first = join("a");
        first.importPorts(ports(10, "bravo"));
        set(first, 1, "charlie");
        first.close();
        join("b").close();
        join("c").close();
        applyLost("a", 2);
        applyLost("b", 2, 3);

        Npdb c = join("c");
        Npdb a = join("a");
        Npdb b = join("b");
        assertAlike(b, a, c);
        assertThat(Stream.of(1, 2, 3, 4).map(i -> routes(c, i))).containsExactly("charlie", "lost", "lost", "bravo");

        current(a).close();
        applyLost("a", 4);
        set(current(b), 5, "delta");
        Npdb back = inConflict(open("a"));
        back.log().orElseThrow().merge("test");
        assertAlike(current(back), b);
        assertThat(Stream.of(4, 5).map(i -> routes(b, i))).containsExactly("lost", "delta");
    }

    @SideBySide
    void reportsUnsafeSettingsAndForeignRecordsAndStopsAtANewerFormat() throws Exception {
        try (Admin admin = Kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
        }
        Npdb a = join("a");
        assertThat(String.join("\n", status(a).unsafe()))
                .contains(
                        "retention.ms is 604800000 and should be -1",
                        "message.timestamp.type is CreateTime",
                        "flush.messages");

        produce("hello".getBytes(UTF_8));
        set(a, 1, "bravo");
        assertThat(status(a).skipped()).contains("was not written by a relay");

        produce("SRFL\3".getBytes(UTF_8));
        until(() -> assertThat(status(a).stalled()).contains("has format 3", "Upgrade this relay"));
        assertThat(status(a).current()).isFalse();
        assertThat(routes(a, 1)).isEqualTo("bravo");
    }

    @SideBySide
    void leavesAnotherApplicationsTopicAlone() throws Exception {
        produce("an order".getBytes(UTF_8));
        Npdb a = open("a");
        until(() -> assertThat(status(a).stalled()).contains("records that no relay wrote"));
        assertThat(offset(OffsetSpec.latest())).isEqualTo(1);
    }

    @SideBySide
    void aComparisonFindsAReplicaThatDiffers() throws Exception {
        Npdb a = join("a");
        set(a, 1, "bravo");
        a.compact();
        join("b").close();
        // Another NPDB's snapshot of the same position passes every checksum.
        try (Npdb alone = Npdb.open(directory.resolve("alone"))) {
            set(alone, 1, "charlie");
            alone.compact();
        }
        a.close();
        Path snapshot = Path.of("npdb/generation-1/snapshot");
        Files.copy(
                directory.resolve("alone").resolve(snapshot),
                directory.resolve("a").resolve(snapshot),
                StandardCopyOption.REPLACE_EXISTING);
        join("a");
        Npdb b = join("b");
        assertThat(b.log().orElseThrow().compare(2).relays())
                .extracting(Agreement.Answer::digest)
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(status(b).disagreement()).contains("differ");
    }

    private Npdb logIn(String name, String options) throws Exception {
        Map<String, String> login = Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"relay\" " + options
                                + ";");
        return open(name, Kafka.broker().saslAddress(), login, STORE);
    }

    private Npdb logIn(String name) throws Exception {
        return logIn(name, "password=\"" + Kafka.broker().password() + "\"");
    }

    private void grant(AclOperation... rights) throws Exception {
        ResourcePattern resource = new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL);
        try (Admin admin = Kafka.admin()) {
            admin.createAcls(Stream.of(rights)
                            .map(right -> new AclBinding(
                                    resource,
                                    new AccessControlEntry("User:relay", "*", right, AclPermissionType.ALLOW)))
                            .toList())
                    .all()
                    .get();
        }
    }

    @SideBySide
    void passesSaslSettingsOnAndQuotesNoSecret() throws Exception {
        String password = Kafka.broker().password();
        Npdb wrong = logIn("wrong", "password=\"other\"");
        Npdb typo = logIn("typo", password);
        until(() -> assertThat(status(wrong).unreachable()).contains("Invalid username or password"));
        until(() -> assertThat(status(typo).unreachable()).contains("***").doesNotContain(password));
        assertThatThrownBy(() -> set(wrong, 1, "bravo")).hasMessageStartingWith("nothing was changed");
    }

    @SideBySide
    void reportsThatItMayNotWriteOrCutTheLog() throws Exception {
        grant(AclOperation.READ, AclOperation.DESCRIBE_CONFIGS);
        join("seeder").close();
        Npdb a = current(logIn("a"));
        assertThat(status(a).unsafe()).containsExactly("the topic grows for ever without the right to Delete");
        assertThatThrownBy(() -> set(a, 1, "bravo")).isInstanceOf(RefusedException.class);
        until(() -> assertThat(status(a).unreachable()).contains("takes no writes"));

        grant(AclOperation.WRITE);
        until(() -> assertThat(status(a).unreachable()).isNull());
        set(current(a), 1, "bravo");
    }
}
