/** Reads YAML files into typed values, and reports every problem with its line and its fix. */
@NullMarked
package mnpsrf.config;

import org.jspecify.annotations.NullMarked;
