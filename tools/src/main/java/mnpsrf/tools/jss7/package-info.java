/** jSS7's stacks and codecs, set up to run on loopback and leave no files. */
@NullMarked
package mnpsrf.tools.jss7;

import org.jspecify.annotations.NullMarked;
