/** A stateless SIP redirect server. */
@NullMarked
package mnpsrf.ip.sip;

import org.jspecify.annotations.NullMarked;
