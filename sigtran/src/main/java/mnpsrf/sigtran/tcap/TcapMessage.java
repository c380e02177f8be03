package mnpsrf.sigtran.tcap;

import mnpsrf.sigtran.Octets;

/**
 * As much of a TCAP message as routing needs: the transaction, the application context and the first component.
 *
 * <pre>
 * Begin 62 | End 64 | Continue 65 | Abort 67
 *   48 otid   49 dtid
 *   6B { 28 { 06 dialogue-as-id   A0 { 60 AARQ or 61 AARE { [80 version]  A1 { 06 context } ... } } } }
 *   6C { A1 invoke { 02 id  [80 linked id]  02 operation  [argument] } ... }
 * </pre>
 */
public final class TcapMessage {
    public static final int UNIDIRECTIONAL = 0x61;
    public static final int BEGIN = 0x62;
    public static final int END = 0x64;
    public static final int CONTINUE = 0x65;
    public static final int ABORT = 0x67;

    public static final int INVOKE = 0xA1;
    public static final int RETURN_RESULT = 0xA2;
    public static final int RETURN_ERROR = 0xA3;
    public static final int REJECT = 0xA4;

    /** The value of a component or a code that the message does not have. */
    public static final int NONE = -1;

    static final int INTEGER = 0x02;
    static final int OBJECT_IDENTIFIER = 0x06;
    static final int SEQUENCE = 0x30;
    static final int OTID = 0x48;
    static final int DTID = 0x49;
    static final int DIALOGUE_PORTION = 0x6B;
    static final int COMPONENT_PORTION = 0x6C;
    static final int EXTERNAL = 0x28;
    static final int SINGLE_ASN1_TYPE = 0xA0;
    static final int CONTEXT_NAME = 0xA1;

    private static final int RETURN_RESULT_NOT_LAST = 0xA7;
    private static final int LINKED_ID = 0x80;
    private static final int ABRT = 0x64;

    public final Octets otid = new Octets();
    public final Octets dtid = new Octets();

    /** The application context's object identifier, as encoded; empty if there is none. */
    public final Octets context = new Octets();

    /** The first component's parameter with its tag and length; empty if there is none or it is unreadable. */
    public final Octets parameter = new Octets();

    private final BerReader outer = new BerReader();
    private final BerReader inner = new BerReader();
    private final Octets portion = new Octets();
    private final Octets components = new Octets();
    private int type;
    private int component;
    private int invokeId;
    private int code;

    /** Returns false unless the transaction and dialogue portions are sound. A bad component is merely absent. */
    public boolean decode(Octets data) {
        return decodeUsualBegin(data) || decodeAnyForm(data);
    }

    private boolean decodeUsualBegin(Octets data) {
        if (!UsualBegin.matches(data)) {
            return false;
        }
        byte[] bytes = data.array();
        int start = data.offset();
        type = BEGIN;
        otid.wrap(bytes, start + UsualBegin.OTID, UsualBegin.OTID_LENGTH);
        dtid.clear();
        context.wrap(bytes, start + UsualBegin.CONTEXT, UsualBegin.CONTEXT_LENGTH);
        components.wrap(bytes, start + UsualBegin.INVOKE, data.length() - UsualBegin.INVOKE);
        component = INVOKE;
        invokeId = bytes[start + UsualBegin.INVOKE_ID];
        code = bytes[start + UsualBegin.OPERATION];
        parameter.wrap(bytes, start + UsualBegin.ARGUMENT, data.length() - UsualBegin.ARGUMENT);
        return true;
    }

    boolean decodeAnyForm(Octets data) {
        otid.clear();
        dtid.clear();
        context.clear();
        parameter.clear();
        components.clear();
        component = NONE;
        code = NONE;
        if (!outer.wrap(data).next()) {
            return false;
        }
        type = outer.tag();
        for (outer.enter(); outer.next(); ) {
            switch (outer.tag()) {
                case OTID -> outer.value(otid);
                case DTID -> outer.value(dtid);
                case DIALOGUE_PORTION -> {
                    if (!readContext()) {
                        return false;
                    }
                }
                case COMPONENT_PORTION -> readFirstComponent();
                default -> {}
            }
        }
        return !outer.malformed() && hasItsTransactionIds();
    }

    private boolean hasItsTransactionIds() {
        return switch (type) {
            case UNIDIRECTIONAL -> true;
            case BEGIN -> isTransactionId(otid);
            case CONTINUE -> isTransactionId(otid) && isTransactionId(dtid);
            case END, ABORT -> isTransactionId(dtid);
            default -> false;
        };
    }

    private static boolean isTransactionId(Octets id) {
        return id.length() >= 1 && id.length() <= 4;
    }

    private boolean readContext() {
        if (!inner.wrap(outer.value(portion)).next()) {
            return !inner.malformed();
        }
        if (inner.tag() != EXTERNAL
                || !inner.enter().find(SINGLE_ASN1_TYPE)
                || !inner.enter().next()) {
            return false;
        }
        if (inner.tag() == ABRT) {
            return true;
        }
        return inner.enter().find(CONTEXT_NAME)
                && inner.enter().find(OBJECT_IDENTIFIER)
                && !inner.value(context).isEmpty();
    }

    private void readFirstComponent() {
        if (!inner.wrap(outer.value(components)).next()) {
            return;
        }
        int kind = inner.tag();
        if (!nextInteger(inner.enter().next())) {
            return;
        }
        component = kind;
        invokeId = inner.integer();
        boolean more = inner.next();
        if (more && kind == INVOKE && inner.tag() == LINKED_ID) {
            more = inner.next();
        } else if (more && (kind == RETURN_RESULT || kind == RETURN_RESULT_NOT_LAST)) {
            more = inner.tag() == SEQUENCE && inner.enter().next();
        }
        boolean local = nextInteger(more) && inner.integer() >= 0;
        code = local ? inner.integer() : NONE;
        if ((local || (more && inner.tag() == OBJECT_IDENTIFIER)) && inner.next()) {
            inner.element(parameter);
        }
    }

    /** Whether any of its components, and not only the first, invokes this local operation. */
    public boolean invokes(int operation) {
        for (outer.wrap(components); outer.next(); ) {
            if (outer.tag() == INVOKE && inner.wrap(outer.value(portion)).next()) {
                boolean more = inner.next() && (inner.tag() != LINKED_ID || inner.next());
                if (nextInteger(more) && inner.integer() == operation) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean nextInteger(boolean found) {
        return found && inner.tag() == INTEGER && inner.isInteger();
    }

    /** All the components, one after another. */
    public Octets components() {
        return components;
    }

    public int type() {
        return type;
    }

    /** The first component's tag, or {@link #NONE}. */
    public int component() {
        return component;
    }

    public int invokeId() {
        return invokeId;
    }

    /** The first component's local operation code, or in an error its error code; otherwise {@link #NONE}. */
    public int code() {
        return code;
    }
}
