/** The path of one message, from its SCCP bytes to those that leave. It allocates nothing. */
@NullMarked
package mnpsrf.app.relay;

import org.jspecify.annotations.NullMarked;
