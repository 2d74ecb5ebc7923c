package dev.stackyard.compiler.frontend.rpn;

import dev.stackyard.compiler.frontend.Help;
import dev.stackyard.compiler.frontend.Names;
import org.jspecify.annotations.Nullable;

/** Built-in words that any input or definition shadows, so that adding one breaks no program. */
enum RpnExtra {
  IF("pop a value; if ... else ... then runs the first part unless it is 0, else the second"),
  ELSE("start the part that runs if the value is 0"),
  THEN("end an if"),
  RECURSE("call the word that is being defined"),
  QUAD("quad [ f(x) ] integrates from $a@ to $b@, to ten digits"),
  TIMES("n times [ ... ] is a loop of n passes, in which 0 means none"),
  ROT("a b c -- b c a");

  private final String description;

  RpnExtra(String description) {
    this.description = description;
  }

  static @Nullable RpnExtra find(String text) {
    for (RpnExtra word : values()) {
      if (word.name().equalsIgnoreCase(text)) {
        return word;
      }
    }
    return null;
  }

  Help help() {
    return Help.of(Names.key(name()), description);
  }
}
