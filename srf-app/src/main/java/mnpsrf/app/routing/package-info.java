/** The routing decision, as a function of a message's facts, the configuration and one lookup. */
@NullMarked
package mnpsrf.app.routing;

import org.jspecify.annotations.NullMarked;
