/** JMH benchmarks of the per-message path, without sockets. */
@NullMarked
package mnpsrf.bench.micro;

import org.jspecify.annotations.NullMarked;
