package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.kind.compact.SampleWalks;
import dev.suffolk.engine.internal.kind.compact.TextWalks;
import dev.suffolk.engine.internal.kind.compact.Transform;
import java.util.Arrays;

/**
 * Proves {@link Phi} right at every position where it answers, beside the walk through the text.
 *
 * <p>If two neighbouring rows are still neighbours after a step, Phi grows by one from the position
 * before. Any other answer is compared with a walk from the row above.
 */
record PhiVerifier(Phi phi, Transform transform, SampleWalks walks) implements TextWalks.Visitor {
  @Override
  public void visit(long first, int count, char[] symbols, long[] rows) {
    long[] claims = new long[count];
    long[] above = new long[count];
    Arrays.setAll(above, i -> first + i);
    phi.above(above, claims, count);
    long last = transform.buckets().rows() - 1;
    Arrays.setAll(above, i -> rows[i] == 0 ? last : rows[i] - 1);
    long[] stepped = above.clone();
    transform.step(stepped, new long[count], count);
    int doubtful = 0;
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      boolean follows =
          i > 0 && claims[i] > 0 && claims[i] == claims[i - 1] + 1 && stepped[i] == above[i - 1];
      if (claims[i] != Phi.UNKNOWN && !(follows && claims[i] <= last)) {
        stepped[doubtful] = above[i];
        places[doubtful++] = i;
      }
    }
    walks.locate(stepped, 0, doubtful);
    for (int i = 0; i < doubtful; i++) {
      if (stepped[i] != claims[places[i]]) {
        throw phi.part().corrupt("it is wrong at position " + (first + places[i]));
      }
    }
  }
}
