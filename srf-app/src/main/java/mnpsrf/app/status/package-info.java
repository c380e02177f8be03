/** Counters, alarms and the log of faults. */
@NullMarked
package mnpsrf.app.status;

import org.jspecify.annotations.NullMarked;
