package org.gausscast.scenario;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apiguardian.api.API.Status.INTERNAL;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.gausscast.fault.BuiltInMode;
import org.gausscast.fault.FaultMode;
import org.gausscast.option.Extension;
import org.gausscast.option.Option;
import org.gausscast.protocol.BuiltInProtocol;
import org.gausscast.protocol.ProtocolType;
import org.gausscast.text.BadInputException;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;

/** The protocols and fault modes that a scenario may name: the built-in ones and the user's. */
public final class Extensions {
  private static final List<Extension> LATER_BUILT_IN =
      List.of(BuiltInProtocol.MULTI_ROOT, BuiltInMode.BLOCK);

  private final List<ProtocolType> protocols;
  private final List<FaultMode> modes;
  private final List<Path> jars;
  private final List<Path> classPath;

  private Extensions(
      List<ProtocolType> protocols, List<FaultMode> modes, List<Path> jars, List<Path> classPath) {
    this.protocols = protocols;
    this.modes = modes;
    this.jars = jars;
    this.classPath = classPath;
  }

  /** The built-in ones, and those that {@link ServiceLoader} finds on the class path. */
  public static Extensions standard() {
    return load(List.of(), List.of(), applicationLoader(), "the class path");
  }

  private static ClassLoader applicationLoader() {
    return requireNonNull(Extensions.class.getClassLoader());
  }

  /**
   * The standard ones and those in some jars or {@code .java} files, which share a class loader, so
   * that one may be a library for another.
   *
   * @throws BadInputException naming the file that cannot load
   */
  public static Extensions withPlugins(List<Path> jars) {
    Extensions standard = standard();
    if (jars.isEmpty()) {
      return standard;
    }
    String names = "--plugin " + jars.stream().map(Path::toString).collect(joining(", "));
    List<Path> sources = jars.stream().filter(Extensions::isSource).distinct().toList();
    List<Path> classPath = new ArrayList<>(jars);
    classPath.removeAll(sources);
    classPath.forEach(Extensions::checkedUrl);
    if (!sources.isEmpty()) {
      classPath.add(compiled(sources, classPath));
    }
    URL[] urls = classPath.stream().map(Extensions::checkedUrl).toArray(URL[]::new);
    Extensions all =
        load(
            List.copyOf(jars),
            List.copyOf(classPath),
            new URLClassLoader(urls, applicationLoader()),
            names);
    if (all.plugIns() == standard.plugIns()) {
      String advice =
          sources.isEmpty()
              ? "list its classes in META-INF/services/"
              : "it needs a public class that implements ";
      throw new BadInputException(
          "%s: provides nothing; %s%s or %s"
              .formatted(names, advice, ProtocolType.class.getName(), FaultMode.class.getName()));
    }
    return all;
  }

  /** Whether a plug-in is a file to compile, and not a jar. */
  @API(status = INTERNAL)
  public static boolean isSource(Path plugin) {
    return plugin.toString().toLowerCase(Locale.ROOT).endsWith(".java");
  }

  /** The text of such a file. */
  @API(status = INTERNAL)
  public static String sourceOf(Path plugin) {
    return TextFiles.decode(TextFiles.read(plugin, 16), plugin.toString());
  }

  private static Path compiled(List<Path> sources, List<Path> jars) {
    // Without the module, the compiler's classes could not even be loaded.
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new BadInputException(
          "--plugin %s: the Java in %s has no compiler; set JAVA_HOME to a JDK, or give the plug-in as a jar"
              .formatted(sources.get(0), System.getProperty("java.home")));
    }
    return PluginCompiler.compile(sources, jars);
  }

  private long plugIns() {
    return Stream.concat(protocols.stream(), modes.stream())
        .filter(one -> !(one instanceof BuiltInProtocol || one instanceof BuiltInMode))
        .count();
  }

  private static URL checkedUrl(Path jar) {
    try {
      new JarFile(jar.toFile()).close();
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new BadInputException(
          "--plugin " + jar + ": cannot be opened as a jar: " + TextFiles.reason(e), e);
    }
  }

  private static Extensions load(
      List<Path> jars, List<Path> classPath, ClassLoader loader, String where) {
    Extensions all = new Extensions(BuiltInProtocol.ALL, BuiltInMode.ALL, jars, classPath);
    try {
      for (ProtocolType protocol : ServiceLoader.load(ProtocolType.class, loader)) {
        all = all.with(protocol);
      }
      for (FaultMode mode : ServiceLoader.load(FaultMode.class, loader)) {
        all = all.with(mode);
      }
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      String cause = e.getCause() == null ? "" : " (" + Throwables.getRootCause(e) + ")";
      throw new BadInputException(
          where + ": cannot load: " + (e instanceof LinkageError ? e : e.getMessage()) + cause, e);
    }
    return all;
  }

  /** These and one more protocol. */
  public Extensions with(ProtocolType protocol) {
    return new Extensions(append(protocols, protocol), modes, jars, classPath);
  }

  /** These and one more fault mode. */
  public Extensions with(FaultMode mode) {
    checkArgument(!Words.fold(mode.name()).equals("fixed"), "the name 'fixed' is taken");
    return new Extensions(protocols, append(modes, mode), jars, classPath);
  }

  private static <T extends Extension> List<T> append(List<T> all, T added) {
    // A plug-in that had a name before it was built in keeps it.
    List<T> known = new ArrayList<>(all);
    known.removeIf(
        old ->
            LATER_BUILT_IN.contains(old)
                && Words.fold(old.name()).equals(Words.fold(added.name())));
    checkArgument(!added.name().isBlank(), "%s has no name", added.getClass().getName());
    List<String> names = Lists.transform(known, Extension::name);
    checkArgument(
        Words.match(added.name(), names).isEmpty(), "the name '%s' is taken", added.name());
    Set<String> keys = new HashSet<>(List.of("type", "name", "distribution"));
    for (Option option : added.options()) {
      boolean isNew = keys.add(Words.fold(option.key()));
      checkArgument(isNew, "'%s' cannot have an option called '%s'", added.name(), option.key());
    }
    return ImmutableList.<T>builder().addAll(known).add(added).build();
  }

  /** The plug-ins, as given to {@link #withPlugins}. */
  public List<Path> jars() {
    return jars;
  }

  /** The jars that were loaded: those given, and one for all source files. */
  @API(status = INTERNAL)
  public List<Path> classPath() {
    return classPath;
  }

  @API(status = INTERNAL)
  public List<ProtocolType> protocols() {
    return protocols;
  }

  List<FaultMode> modes() {
    return modes;
  }

  /** A JSON Schema for scenarios that use these, with which editors complete and check keys. */
  public String schema() {
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    return gson.toJson(new Grammar(this).schema()) + "\n";
  }
}
