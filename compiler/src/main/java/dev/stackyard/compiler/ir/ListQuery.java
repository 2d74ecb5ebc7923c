package dev.stackyard.compiler.ir;

import dev.stackyard.runtime.services.Lists;

/** The ways to get a number from a list. Each is a method of {@link Lists}. */
public enum ListQuery {
  LENGTH("length", 0),
  /** Takes an index, and fails if it is bad. */
  ELEMENT("element", 1),
  /** For an index that is known to be valid. */
  VALID_ELEMENT("validElement", 1),
  /** Takes x, and gives the index of the last element that is at most x. */
  SEGMENT("segment", 1),
  /** Takes n, and gives the index of the nth smallest element. */
  INDEX_OF_RANK("indexOfRank", 1),
  IS_UNORDERED("isUnordered", 0),
  /** Only SIMD loops use this one. */
  FETCH("fetch", 3);

  private final String methodName;
  private final int arity;

  ListQuery(String methodName, int arity) {
    this.methodName = methodName;
    this.arity = arity;
  }

  public String methodName() {
    return methodName;
  }

  /** How many numbers it takes beside the list. */
  public int arity() {
    return arity;
  }

  public boolean readsElement() {
    return this == ELEMENT || this == VALID_ELEMENT;
  }

  public boolean isPure() {
    return this != ELEMENT && this != FETCH;
  }

  /** Its steps, for {@link Polling}. Some read the whole list. */
  public int cost() {
    return this == IS_UNORDERED || this == INDEX_OF_RANK ? Polling.INTERVAL / 10 : 1;
  }
}
