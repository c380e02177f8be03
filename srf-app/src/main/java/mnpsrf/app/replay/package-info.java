/** Runs a capture through the relay offline, and compares the result with what another relay did. */
@NullMarked
package mnpsrf.app.replay;

import org.jspecify.annotations.NullMarked;
