/** The block events of relay.yaml. */
@NullMarked
package mnpsrf.config.events;

import org.jspecify.annotations.NullMarked;
