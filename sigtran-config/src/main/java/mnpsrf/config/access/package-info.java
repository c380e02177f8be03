/** Who may use an API: the tokens and the pinned certificate that the relay and the messaging node both have. */
@NullMarked
package mnpsrf.config.access;

import org.jspecify.annotations.NullMarked;
