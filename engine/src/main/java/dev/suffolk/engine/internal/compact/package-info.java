/** Self-indexes, which answer from a compressed BWT or PSI and samples. Not API. */
@NullMarked
package engine.internal.compact;

import org.jspecify.annotations.NullMarked;
