package org.gausscast.testing;

import com.google.common.collect.Maps;
import com.google.common.reflect.TypeToken;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;

/** Lists what a program outside Gausscast can see of it, a line for each type and member. */
public final class Surface {
  private Surface() {}

  /**
   * Prints what users are offered of a jar or folder of classes, which must be on the class path.
   */
  public static void main(String[] args) throws IOException {
    Maps.filterValues(of(Path.of(args[0])), element -> !isInternal(element))
        .keySet()
        .forEach(System.out::println);
  }

  private static boolean isInternal(AnnotatedElement element) {
    return marks(element).stream().anyMatch(mark -> mark.status() == API.Status.INTERNAL);
  }

  /** Its own, and those of the classes and the package round it. */
  public static List<API> marks(AnnotatedElement element) {
    List<API> marks = new ArrayList<>(List.of(element.getDeclaredAnnotationsByType(API.class)));
    if (element instanceof Member member) {
      marks.addAll(marks(member.getDeclaringClass()));
    } else if (element instanceof Class<?> type) {
      marks.addAll(marks(type.isMemberClass() ? type.getEnclosingClass() : type.getPackage()));
    }
    return marks;
  }

  /** Each line, with the type or member that it stands for. */
  public static Map<String, AnnotatedElement> of(Path classes) throws IOException {
    Map<String, AnnotatedElement> lines = new TreeMap<>();
    for (JavaClass found : new ClassFileImporter().importPath(classes)) {
      Class<?> type = found.reflect();
      if (isVisible(type)) {
        addType(type, lines);
      }
    }
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static void addType(Class<?> type, Map<String, AnnotatedElement> lines) {
    String name = brief(type.getName());
    // Only newer JDKs mention sealing.
    lines.put(name + " is " + brief(type.toGenericString().replaceAll("(non-)?sealed ", "")), type);
    for (Class<?> above : TypeToken.of(type).getTypes().rawTypes()) {
      if (above != type && above != Object.class && isVisible(above)) {
        lines.put(name + " is a " + brief(above.getName()), type);
      }
    }
    for (Field field : type.getDeclaredFields()) {
      addMember(name, field, field.toGenericString(), lines);
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      addMember(name, constructor, constructor.toGenericString(), lines);
    }
    for (Method method : type.getDeclaredMethods()) {
      addMember(name, method, method.toGenericString(), lines);
    }
  }

  private static <M extends Member & AnnotatedElement> void addMember(
      String type, M member, String signature, Map<String, AnnotatedElement> lines) {
    if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
      lines.put(type + " has " + brief(signature).replace(type + ".", ""), member);
    }
  }

  private static String brief(String signature) {
    return signature.replaceAll("org\\.gausscast\\.|java\\.(lang|util)\\.|public ", "");
  }
}
