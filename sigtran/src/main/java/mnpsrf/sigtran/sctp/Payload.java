package mnpsrf.sigtran.sctp;

import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;

/** What SCTP has to know of the protocol that it carries. */
public interface Payload {
    /** Management goes on stream 0, and DATA on the stream of its SLS (RFC 4666, 1.4.7). */
    Payload M3UA = new Payload() {
        @Override
        public int ppid() {
            return SctpIo.PPID;
        }

        @Override
        public int length(byte[] bytes, int offset) {
            return M3uaMessage.announcedLength(bytes, offset);
        }

        @Override
        public int stream(byte[] bytes, int offset, int dataStreams) {
            return M3uaMessage.isData(bytes, offset) ? 1 + DataWriter.sls(bytes, offset) % dataStreams : 0;
        }
    };

    /** Its payload protocol identifier. */
    int ppid();

    /** Of the message that starts at the offset: 65,536 at most. */
    int length(byte[] bytes, int offset);

    /** The data streams are those after stream 0. */
    int stream(byte[] bytes, int offset, int dataStreams);
}
