package dev.stackyard.compiler.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseBitsTest {
  @Test
  void agreesWithABitSet() {
    Random random = new Random(1);
    SparseBits sparse = SparseBits.NONE;
    BitSet plain = new BitSet();
    for (int step = 0; step < 2_000; step++) {
      int number = random.nextInt(4) * 1_000 + random.nextInt(40);
      boolean adds = random.nextInt(step < 1_000 ? 2 : 20) == 0;
      sparse =
          !adds
              ? sparse.without(number)
              : step % 2 == 0 ? sparse.with(number) : SparseBits.NONE.with(number).union(sparse);
      plain.set(number, adds);
      assertThat(sparse.stream().toArray()).isEqualTo(plain.stream().toArray());
    }
  }
}
