package mnpsrf.linux;

import java.nio.ByteBuffer;

/** An array of {@code struct mmsghdr} with one {@code iovec} each, and the memory that they point into. */
public final class MessageVector {
    private static final int ENTRY = 64;
    private static final int NAME = 0;
    private static final int NAME_LENGTH = 8;
    private static final int IOV = 16;
    private static final int IOV_COUNT = 24;
    private static final int CONTROL = 32;
    private static final int CONTROL_LENGTH = 40;
    private static final int FLAGS = 48;
    private static final int LENGTH = 56;

    private static final int IOVEC = 16;

    public final ByteBuffer data;

    private final ByteBuffer entries;
    private final ByteBuffer iovecs;
    private final long entriesAddress;
    private final long dataAddress;

    public MessageVector(int count, int dataBytes) {
        data = Libc.memory(dataBytes);
        entries = Libc.memory(count * ENTRY);
        iovecs = Libc.memory(count * IOVEC);
        entriesAddress = Libc.address(entries);
        dataAddress = Libc.address(data);
        long iovecsAddress = Libc.address(iovecs);
        for (int i = 0; i < count; i++) {
            entries.putLong(i * ENTRY + IOV, iovecsAddress + (long) i * IOVEC).putLong(i * ENTRY + IOV_COUNT, 1);
        }
    }

    public long address(int index) {
        return entriesAddress + (long) index * ENTRY;
    }

    /** Gives an entry its part of {@link #data}. */
    public void point(int index, int offset, int length) {
        iovecs.putLong(index * IOVEC, dataAddress + offset).putLong(index * IOVEC + Long.BYTES, length);
    }

    /** Says where the entry's socket address is. */
    public void name(int index, long address, int length) {
        entries.putLong(index * ENTRY + NAME, address).putInt(index * ENTRY + NAME_LENGTH, length);
    }

    public void control(int index, long address, int length) {
        entries.putLong(index * ENTRY + CONTROL, address).putLong(index * ENTRY + CONTROL_LENGTH, length);
    }

    /** As the kernel left them. */
    public int flags(int index) {
        return entries.getInt(index * ENTRY + FLAGS);
    }

    public int controlLength(int index) {
        return (int) entries.getLong(index * ENTRY + CONTROL_LENGTH);
    }

    /** How many bytes the kernel read or sent. */
    public int length(int index) {
        return entries.getInt(index * ENTRY + LENGTH);
    }
}
