/** Reads the SCCP messages out of a pcap or pcapng file, one frame at a time. */
@NullMarked
package mnpsrf.app.replay.capture;

import org.jspecify.annotations.NullMarked;
