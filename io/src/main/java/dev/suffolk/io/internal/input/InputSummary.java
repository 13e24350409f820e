package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/**
 * What was read.
 *
 * @param formats each format that was met, in order of first use
 * @param caseFolded whether all documents had their ASCII letters folded to upper case, as patterns
 *     then must
 * @param fieldsSeen the places of the text fields that some JSON line had
 */
public record InputSummary(
    List<InputFormat> formats, boolean caseFolded, long documents, BitSet fieldsSeen)
    implements Serializable {}
