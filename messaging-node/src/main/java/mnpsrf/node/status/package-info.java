/** Time, alarms and counters. */
@NullMarked
package mnpsrf.node.status;

import org.jspecify.annotations.NullMarked;
