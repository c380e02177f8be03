/** Builds the tarballs, with manual pages, completion and licence lists generated from the code. */
@NullMarked
package mnpsrf.packaging;

import org.jspecify.annotations.NullMarked;
