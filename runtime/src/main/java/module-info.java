/** What code compiled by Stackyard needs at run time. */
@SuppressWarnings("module") // The compiler, to which packages are exported, is built later.
module dev.stackyard.runtime {
  requires static org.jspecify;

  exports dev.stackyard.runtime;
  exports dev.stackyard.runtime.linkage;
  exports dev.stackyard.runtime.operations;
  exports dev.stackyard.runtime.services;
  exports dev.stackyard.runtime.format to
      dev.stackyard.compiler;
  exports dev.stackyard.runtime.state to
      dev.stackyard.compiler;
}
