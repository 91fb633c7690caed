/**
 * Files as the ends of a pipeline: bytes in, verified bytes out, and raw sample files.
 */
@NullMarked
package sparc.transport.file;

import org.jspecify.annotations.NullMarked;
