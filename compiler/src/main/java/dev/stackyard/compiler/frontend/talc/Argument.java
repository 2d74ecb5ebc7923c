package dev.stackyard.compiler.frontend.talc;

import dev.stackyard.compiler.assemble.Code;
import dev.stackyard.compiler.ir.ListRef;

/** The code of one argument of a call, and what it yields. */
record Argument(Code code, Shape shape, Cursor cursor) {
  boolean isList() {
    return shape.list() != null;
  }

  /** Adds the code of an argument that has to be a number. */
  Code pushNumber(Code caller) {
    shape.requireNumber(cursor);
    return caller.addAll(code);
  }

  /** Adds the code of an argument that has to be a list. */
  ListRef makeList(Code caller) {
    ListRef list = shape.requireList(cursor);
    caller.addAll(code);
    return list;
  }
}
