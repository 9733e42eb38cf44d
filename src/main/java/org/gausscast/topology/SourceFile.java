package org.gausscast.topology;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The file that a network was read from.
 *
 * @param path as the user wrote it
 * @param reading a sentence that says what it was read as, and its size
 * @param wasMisreadable whether it uses anything that Gausscast 0.1.0 could misread
 */
@API(status = INTERNAL)
public record SourceFile(String path, String reading, boolean wasMisreadable) {}
