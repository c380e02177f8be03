package mnpsrf.npdb;

import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.RandomDataInput;
import net.openhft.chronicle.hash.AbstractData;
import net.openhft.chronicle.hash.Data;
import net.openhft.chronicle.hash.serialization.DataAccess;
import net.openhft.chronicle.hash.serialization.SizedReader;
import net.openhft.chronicle.wire.WireIn;
import net.openhft.chronicle.wire.WireOut;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Cell} is stored in the map: in 8 bytes as a key, in 2 as a value. Chronicle writes these classes' names
 * into the map, so renaming one needs a new {@link IndexSeal} layout.
 */
final class CellMarshallers {
    static final int KEY_BYTES = Long.BYTES;
    static final int VALUE_BYTES = Short.BYTES;

    private CellMarshallers() {}

    static final class Reader implements SizedReader<Cell> {
        @Override
        public Cell read(Bytes<?> in, long size, @Nullable Cell using) {
            Cell cell = using == null ? new Cell() : using;
            cell.value = size == KEY_BYTES ? in.readLong() : in.readUnsignedShort();
            return cell;
        }

        @Override
        public void readMarshallable(WireIn in) {}

        @Override
        public void writeMarshallable(WireOut out) {}
    }

    /** Chronicle makes a copy for each thread. */
    abstract static class Access extends AbstractData<Cell> implements DataAccess<Cell> {
        private final BytesStore<?, ?> bytes = BytesStore.wrap(new byte[KEY_BYTES]);
        private final Cell cell = new Cell();

        @Override
        public Data<Cell> getData(Cell instance) {
            cell.value = instance.value;
            if (size() == KEY_BYTES) {
                bytes.writeLong(0, cell.value);
            } else {
                bytes.writeShort(0, (short) cell.value);
            }
            return this;
        }

        @Override
        public RandomDataInput bytes() {
            return bytes;
        }

        @Override
        public long offset() {
            return 0;
        }

        @Override
        public Cell get() {
            return cell;
        }

        @Override
        public Cell getUsing(@Nullable Cell using) {
            Cell copy = using == null ? new Cell() : using;
            copy.value = cell.value;
            return copy;
        }

        @Override
        public void uninit() {}

        @Override
        public void readMarshallable(WireIn in) {}

        @Override
        public void writeMarshallable(WireOut out) {}
    }

    static final class KeyAccess extends Access {
        @Override
        public long size() {
            return KEY_BYTES;
        }

        @Override
        public DataAccess<Cell> copy() {
            return new KeyAccess();
        }
    }

    static final class ValueAccess extends Access {
        @Override
        public long size() {
            return VALUE_BYTES;
        }

        @Override
        public DataAccess<Cell> copy() {
            return new ValueAccess();
        }
    }
}
