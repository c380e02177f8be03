/** The peers, the open requests, and the one thread that serves them. */
@NullMarked
package mnpsrf.diameter.agent;

import org.jspecify.annotations.NullMarked;
