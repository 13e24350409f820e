package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.util.List;

/**
 * What was read.
 *
 * @param formats each format that was met, in order of first use
 * @param caseFolded whether all documents had their ASCII letters folded to upper case, as patterns
 *     then must
 */
public record InputSummary(List<InputFormat> formats, boolean caseFolded, long documents) {}
