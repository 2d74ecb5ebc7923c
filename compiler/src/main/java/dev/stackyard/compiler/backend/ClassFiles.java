package dev.stackyard.compiler.backend;

import java.util.Map;

/**
 * Generated classes, by internal name.
 *
 * @param fields what to store in static fields of the main class before it is used
 */
public record ClassFiles(String main, Map<String, byte[]> files, Map<String, Object> fields) {}
