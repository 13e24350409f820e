package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import java.util.List;

/**
 * What to remove, and from where.
 *
 * @param against the inputs whose windows are removed, or none to remove repeats
 */
public record DedupPlan(
    long minLength,
    List<Input> inputs,
    InputOptions options,
    List<Input> against,
    InputOptions againstOptions) {}
