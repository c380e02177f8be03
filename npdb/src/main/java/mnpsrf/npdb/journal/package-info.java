/** The journal: an SQLite database of changes, which also says which generation is current. */
@NullMarked
package mnpsrf.npdb.journal;

import org.jspecify.annotations.NullMarked;
