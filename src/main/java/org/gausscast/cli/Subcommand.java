package org.gausscast.cli;

import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.gausscast.report.ConsoleTables;
import org.gausscast.report.canvas.FigureFormat;
import org.gausscast.report.canvas.Sheet;
import org.gausscast.report.table.Table;
import org.gausscast.results.ResultFolder;
import org.gausscast.text.AtomicFile;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: results to standard output, all else to standard error. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  final void print(String results) {
    spec.commandLine().getOut().print(results);
    spec.commandLine().getOut().flush();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final CommandLog log() {
    return ((Main) spec.root().userObject()).log();
  }

  final void warn(String warning) {
    log().notice("warning: " + warning);
  }

  /** The launcher measures a terminal; anything else gets what COLUMNS says, or 100. */
  static int width() {
    Integer columns =
        Ints.tryParse(
            System.getProperty(
                "gausscast.columns", requireNonNullElse(System.getenv("COLUMNS"), "")));
    return columns == null || columns <= 0 ? ConsoleTables.USUAL_WIDTH : Math.max(40, columns);
  }

  /** The format that the ending of {@code --out} names. */
  static <F extends Enum<F>> F format(Path file, F[] formats) {
    checkIsNoResult(file);
    List<String> endings =
        Arrays.stream(formats).map(format -> "." + format.name().toLowerCase(Locale.ROOT)).toList();
    for (int i = 0; i < formats.length; i++) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(endings.get(i))) {
        return formats[i];
      }
    }
    throw new BadInputException(
        "--out: " + file + " must end in one of: " + String.join(", ", endings));
  }

  static void checkIsNoResult(Path file) {
    if (ResultFolder.isResultFile(file)) {
      throw new BadInputException("--out: " + file + " is part of a result; choose another name");
    }
  }

  /** Refuses a flag's value below {@code least} or above {@code most}. */
  static void checkRange(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      String range = most == Long.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
      throw new BadInputException(flag + ": must be " + range + ", but is " + value);
    }
  }

  /** Writes a file that the user named, and says so. */
  final void save(Path file, AtomicFile.Content<Writer> content) throws IOException {
    write(file, path -> AtomicFile.writeText(path, content));
  }

  final void save(Path file, Table table, Table.Format format) throws IOException {
    save(file, writer -> table.write(format, writer));
  }

  final void save(Path file, FigureFormat format, Sheet sheet) throws IOException {
    // A DISPLAY that is set but dead would otherwise stop a PNG.
    System.setProperty("java.awt.headless", "true");
    write(file, path -> AtomicFile.write(path, out -> format.write(sheet, out)));
  }

  private void write(Path file, AtomicFile.Content<Path> content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a folder; give a file's name");
    }
    try {
      Path parent = file.getParent();
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      content.writeTo(file);
    } catch (FileSystemException e) {
      throw new BadInputException(file + ": cannot be written: " + TextFiles.reason(e), e);
    } catch (IOException e) {
      throw new IOException(file + ": cannot be written: " + TextFiles.reason(e), e);
    }
    err().println("Wrote " + file);
  }
}
