/** Simulated network nodes, and a relay as a child process to put among them. */
@NullMarked
package mnpsrf.tools.sim;

import org.jspecify.annotations.NullMarked;
