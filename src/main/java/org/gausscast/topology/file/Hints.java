package org.gausscast.topology.file;


import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user has said about a file. Whatever is null or empty is left to its content.
 *
 * @param columns the two that hold the ids, each by its number from 0 or by its name
 * @param stored whether the file is a stored result's. Nobody can settle a doubt about it any more,
 *     so it is read as a plain edge list, as it was then
 */
public record Hints(
    @Nullable Syntax format, @Nullable Boolean header, List<String> columns, boolean stored) {
  public static final Hints NONE = new Hints(null, null, List.of(), false);
}
