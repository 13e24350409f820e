/** The compact kind whose size follows the runs of the BWT. */
@NullMarked
package dev.suffolk.engine.internal.kind.runs;

import org.jspecify.annotations.NullMarked;
