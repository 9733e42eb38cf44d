package org.gausscast.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.sun.source.util.JavacTask;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.gausscast.fault.FaultMode;
import org.gausscast.kernel.Protocol;
import org.gausscast.option.Option;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.selection.RootFinder;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;
import org.gausscast.topology.Topology;

/** Compiles plug-ins from source into a temporary jar, with the service files that a jar needs. */
final class PluginCompiler {
  private static final int MOST_ERRORS = 5;
  private static final List<Class<?>> SERVICES = List.of(ProtocolType.class, FaultMode.class);

  /** Where an import that was left out is sought. */
  private static final List<String> PACKAGES =
      Stream.of(
              Protocol.class,
              ProtocolType.class,
              Option.class,
              Topology.class,
              FaultMode.class,
              RootFinder.class,
              List.class)
          .map(Class::getPackageName)
          .toList();

  /** Its name need not be that of its class, since a protocol's may have a dash. */
  private static final class Source extends SimpleJavaFileObject {
    private final Path file;
    private final String text;

    Source(Path file) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      text = Extensions.sourceOf(file);
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return !simpleName.endsWith("-info");
    }
  }

  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
  private final Map<String, ByteArrayOutputStream> entries = new TreeMap<>();

  private PluginCompiler() {}

  /** The sources may use Gausscast, its libraries, and the {@code jars}. */
  static Path compile(List<Path> sources, List<Path> jars) {
    PluginCompiler compiler = new PluginCompiler();
    try {
      compiler.run(sources, jars);
      return compiler.jar();
    } catch (IOException e) {
      throw new BadInputException(
          "--plugin %s: cannot be compiled into the temporary folder: %s"
              .formatted(sources.get(0), TextFiles.reason(e)),
          e);
    }
  }

  private void run(List<Path> sources, List<Path> jars) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      String own =
          System.getProperty("java.class.path", "")
              + File.pathSeparator
              + System.getProperty("jdk.module.path", "");
      Stream<Path> product =
          Splitter.on(File.pathSeparator).omitEmptyStrings().splitToStream(own).map(Path::of);
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH, Stream.concat(product, jars.stream()).toList());
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  Writer.nullWriter(),
                  inMemory(files),
                  diagnostics,
                  List.of("-g", "-proc:none"),
                  null,
                  sources.stream().map(Source::new).toList());
      Set<TypeElement> classes = new LinkedHashSet<>();
      addClasses(task.analyze(), classes);
      checkForErrors();
      for (Class<?> service : SERVICES) {
        list(service, classes, task);
      }
      task.generate();
      checkForErrors();
    }
  }

  private JavaFileManager inMemory(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(sibling.toUri(), kind) {
          @Override
          public OutputStream openOutputStream() {
            return entry(name.replace('.', '/') + kind.extension);
          }
        };
      }
    };
  }

  private ByteArrayOutputStream entry(String name) {
    return entries.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
  }

  private static void addClasses(Iterable<? extends Element> elements, Set<TypeElement> classes) {
    for (TypeElement type : ElementFilter.typesIn(elements)) {
      classes.add(type);
      addClasses(type.getEnclosedElements(), classes);
    }
  }

  /** Names each public class that implements a service in that service's file. */
  private void list(Class<?> service, Set<TypeElement> classes, JavacTask task) {
    TypeElement wanted = task.getElements().getTypeElement(service.getName());
    for (TypeElement type : classes) {
      if (type.getModifiers().contains(Modifier.PUBLIC)
          && !type.getModifiers().contains(Modifier.ABSTRACT)
          && task.getTypes().isAssignable(type.asType(), wanted.asType())) {
        entry("META-INF/services/" + service.getName())
            .writeBytes((task.getElements().getBinaryName(type) + "\n").getBytes(UTF_8));
      }
    }
  }

  private void checkForErrors() {
    List<String> errors =
        diagnostics.getDiagnostics().stream()
            .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
            .map(PluginCompiler::describe)
            .toList();
    if (!errors.isEmpty()) {
      throw new BadInputException(
          errors.stream().limit(MOST_ERRORS).collect(joining("\n"))
              + (errors.size() > MOST_ERRORS
                  ? "\n... and " + Words.count(errors.size() - MOST_ERRORS, "more error")
                  : ""));
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    if (!(error.getSource() instanceof Source source) || error.getLineNumber() < 1) {
      return "--plugin: " + message;
    }
    String line = source.text.lines().skip(error.getLineNumber() - 1).findFirst().orElse("");
    return "%s:%s: %s\n  | %s%s"
        .formatted(
            source.file,
            error.getLineNumber(),
            message,
            Words.shorten(line.strip(), 200),
            missingImport(message));
  }

  private static String missingImport(String message) {
    Matcher unknown =
        Pattern.compile("symbol: +(?:class|variable) ([A-Z]\\w*)|package ([A-Z]\\w*) does not")
            .matcher(message);
    return (unknown.find() ? PACKAGES.stream() : Stream.<String>empty())
        .map(place -> place + "." + requireNonNullElse(unknown.group(1), unknown.group(2)))
        .filter(name -> ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null)
        .findFirst()
        .map("\n  perhaps it needs: import %s;"::formatted)
        .orElse("");
  }

  private Path jar() throws IOException {
    Path jar = Files.createTempFile("gausscast-plugin", ".jar");
    jar.toFile().deleteOnExit();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, ByteArrayOutputStream> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        entry.getValue().writeTo(out);
      }
    }
    return jar;
  }
}
