package mnpsrf.node.message;

/** What an acknowledgment says (G573.2, appendix E). */
public enum ReturnCode {
    ORIGINAL("001", "Original message received"),
    DUPLICATE("002", "Duplicate message received"),
    INVALID_XML("003", "Invalid XML message received"),
    BAD_SIGNATURE("004", "Digital signature fails to authenticate"),
    WRONG_SIGNER("005", "Digital signature does not match Sending Party");

    public final String code;
    public final String description;

    ReturnCode(String code, String description) {
        this.code = code;
        this.description = description;
    }

    public boolean delivered() {
        return this == ORIGINAL || this == DUPLICATE;
    }
}
