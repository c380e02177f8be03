/** Event records: a line of JSON for each message, in rotating files. */
@NullMarked
package mnpsrf.app.events;

import org.jspecify.annotations.NullMarked;
