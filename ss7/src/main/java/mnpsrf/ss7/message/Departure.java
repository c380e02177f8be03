package mnpsrf.ss7.message;

import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.sccp.ManagementMessage;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.sigtran.tcap.BerEditor;
import mnpsrf.sigtran.tcap.BerWriter;
import org.jspecify.annotations.Nullable;

/** What leaves, and where to. Its parts are views of what arrived, or of what was written here. */
public final class Departure {
    /** Where the parts that we write lie in {@link #scratch}. */
    private static final int CALLED_AT = 0;

    private static final int CALLING_AT = CALLED_AT + SccpAddress.MAX_LENGTH;
    private static final int DATA_AT = CALLING_AT + 0xFF + 2;

    /** Enough for a narrowband message. */
    private static final int USUAL_EDITED = 384;

    private final Unitdata sccp = new Unitdata();
    private final byte[] scratch = new byte[DATA_AT + 0xFF];
    /** Room for data that has been edited. It grows with the first message that needs it. */
    private byte[] edited = {};

    private int dpc;
    private int networkIndicator;
    private @Nullable RouteSet route;
    private boolean ownDialogue;
    private boolean testsSccp;

    Departure() {}

    void clear() {
        ownDialogue = false;
    }

    /** Gives a later segment the addresses and the route of the first. */
    void follow(Departure first, Unitdata segment) {
        sccp.copy(segment);
        sccp.hopCounter = first.sccp.hopCounter;
        sccp.called.wrap(first.sccp.called);
        sccp.calling.wrap(first.sccp.calling);
        aim(first.route, first.dpc, first.networkIndicator);
    }

    /** With no route, it goes back on the association that brought the request. */
    public void aim(@Nullable RouteSet over, int pointCode, int indicator) {
        route = over;
        dpc = pointCode;
        networkIndicator = indicator;
    }

    public void writeCalled(SccpAddress address) {
        sccp.called.wrap(scratch, CALLED_AT, address.encode(scratch, CALLED_AT) - CALLED_AT);
    }

    public void writeCalling(SccpAddress address) {
        sccp.calling.wrap(scratch, CALLING_AT, address.encode(scratch, CALLING_AT) - CALLING_AT);
    }

    /** Writes a calling address as it is, but with a point code. */
    public void writeCalling(Octets address, int pointCode) {
        int end = SccpAddress.addPointCode(address, pointCode, scratch, CALLING_AT);
        sccp.calling.wrap(scratch, CALLING_AT, end - CALLING_AT);
    }

    /** Points a writer at the room for the data. */
    public BerWriter beginData(BerWriter writer) {
        return writer.wrap(scratch, DATA_AT);
    }

    /** Replaces a run of the data that is to leave. Returns false, having changed nothing, if the editor cannot. */
    public boolean edit(BerEditor editor, Octets run, Octets replacement) {
        int room = sccp.data.length() + replacement.length() + BerEditor.MAX_GROWTH;
        if (edited.length < room) {
            edited = new byte[room <= USUAL_EDITED ? USUAL_EDITED : 2 * Unitdata.MAX_LENGTH];
        }
        int length = editor.replace(sccp.data, run, replacement, edited);
        if (length >= 0) {
            sccp.data.wrap(edited, 0, length);
        }
        return length >= 0;
    }

    public boolean isEdited() {
        return sccp.data.array() == edited;
    }

    public void writeData(ManagementMessage management) {
        management.encode(scratch, DATA_AT, sccp.data);
    }

    public Unitdata sccp() {
        return sccp;
    }

    public int dpc() {
        return dpc;
    }

    public int networkIndicator() {
        return networkIndicator;
    }

    public @Nullable RouteSet route() {
        return route;
    }

    /** Whether it leaves in a dialogue of the relay's own, so that a return would come to us. */
    public boolean isInOwnDialogue() {
        return ownDialogue;
    }

    public void setInOwnDialogue() {
        ownDialogue = true;
    }

    /** Whether it tests SCCP at its destination, and so takes the paths that a DUPU has closed. */
    public boolean testsSccp() {
        return testsSccp;
    }

    public void setTestsSccp(boolean tests) {
        testsSccp = tests;
    }
}
