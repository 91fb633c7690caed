/**
 * The {@code sparc} command. It parses, wires the library together, and prints; nothing here is API but the command
 * line itself.
 */
@NullMarked
package sparc.cli;

import org.jspecify.annotations.NullMarked;
