package dev.stackyard.runtime.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Short texts that travel among numbers, each as an index in the payload of a NaN.
 *
 * <p>That NaN is a signalling one. Arithmetic makes every NaN quiet, so it never yields a label.
 */
public final class Labels {
  private static final int TAG = 0xFFF4_A1FA;

  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<String> texts = new ArrayList<>();

  Labels() {}

  public static boolean isLabel(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 32) == TAG;
  }

  /** Strips the payload from a NaN, so that it cannot pass for a label. */
  public static double asNumber(double value) {
    return Double.isNaN(value) ? Double.NaN : value;
  }

  public double encode(String text) {
    Integer index = indexes.get(text);
    if (index == null) {
      index = texts.size();
      texts.add(text);
      indexes.put(text, index);
    }
    return Double.longBitsToDouble((long) TAG << 32 | index);
  }

  public String decode(double label) {
    return texts.get((int) Double.doubleToRawLongBits(label));
  }
}
