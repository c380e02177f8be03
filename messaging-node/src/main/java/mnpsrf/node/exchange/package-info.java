/** The protocol between nodes (G573.2, 5.3). */
@NullMarked
package mnpsrf.node.exchange;

import org.jspecify.annotations.NullMarked;
