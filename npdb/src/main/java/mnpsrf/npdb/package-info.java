/** The number portability database: which network serves each ported number. */
@NullMarked
package mnpsrf.npdb;

import org.jspecify.annotations.NullMarked;
