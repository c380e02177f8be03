package mnpsrf.npdb.replication;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import org.jspecify.annotations.Nullable;

/** A {@link Command} inside a record. Networks and HLRs go by name. */
final class CommandCodec {
    private CommandCodec() {}

    static void write(DataOutput out, Command command) throws IOException {
        if (command instanceof Command.Changes changes) {
            out.writeByte('B');
            write(out, changes.batch().changes());
            out.writeUTF(Objects.requireNonNullElse(changes.batch().key(), ""));
        } else if (command instanceof Command.Delta delta) {
            out.writeByte('D');
            write(out, delta.changes());
            write(out, delta.future());
        } else if (command instanceof Command.Cancel cancel) {
            out.writeByte('C');
            out.writeLong(cancel.id());
            out.writeUTF(cancel.source());
        } else if (command instanceof Command.Rollback rollback) {
            out.writeByte('R');
            out.writeLong(rollback.basis());
            out.writeUTF(rollback.source());
        } else if (command instanceof Command.Swap swap) {
            out.writeByte('S');
            out.writeLong(swap.basis());
            out.writeBoolean(swap.isImport());
            write(out, swap.itemised());
            write(out, swap.future());
        } else {
            out.writeByte('T');
        }
    }

    static Command read(DataInput in) throws IOException {
        return switch (in.readByte()) {
            case 'B' -> new Command.Changes(new Batch(changes(in), name(in)));
            case 'D' -> new Command.Delta(changes(in), changes(in));
            case 'C' -> new Command.Cancel(in.readLong(), in.readUTF());
            case 'R' -> new Command.Rollback(in.readLong(), in.readUTF());
            case 'S' -> new Command.Swap(in.readLong(), in.readBoolean(), changes(in), changes(in));
            case 'T' -> new Command.Tick();
            default -> throw new IOException("unknown kind of command");
        };
    }

    private static void write(DataOutput out, List<Change> changes) throws IOException {
        out.writeInt(changes.size());
        for (Change change : changes) {
            out.writeLong(change.first());
            out.writeLong(change.last());
            out.writeUTF(Objects.requireNonNullElse(change.network(), ""));
            out.writeUTF(Objects.requireNonNullElse(change.hlr(), ""));
            out.writeLong(change.effectiveMillis());
            out.writeUTF(change.source());
        }
    }

    private static List<Change> changes(DataInput in) throws IOException {
        List<Change> changes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            changes.add(new Change(in.readLong(), in.readLong(), name(in), name(in), in.readLong(), in.readUTF()));
        }
        return changes;
    }

    private static @Nullable String name(DataInput in) throws IOException {
        String name = in.readUTF();
        return name.isEmpty() ? null : name;
    }
}
