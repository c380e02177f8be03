/** The blocks enum and sip of relay.yaml, and their readers. */
@NullMarked
package mnpsrf.config.relay.ip;

import org.jspecify.annotations.NullMarked;
