/** The Disruptor rings between the links and the relay. */
@NullMarked
package mnpsrf.app.ring;

import org.jspecify.annotations.NullMarked;
