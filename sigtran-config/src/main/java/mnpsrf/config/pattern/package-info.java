/** The patterns by which a feed knows its files, and reads their times and sequence numbers. */
@NullMarked
package mnpsrf.config.pattern;

import org.jspecify.annotations.NullMarked;
