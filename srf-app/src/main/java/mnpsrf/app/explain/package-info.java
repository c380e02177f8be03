/** Says in plain words what the relay does with a message, and why. */
@NullMarked
package mnpsrf.app.explain;

import org.jspecify.annotations.NullMarked;
