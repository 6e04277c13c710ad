package io.shadowrc.safety.hosts;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/** What reflection shows of rewritten classes, the JDK's retransformed ones among them. */
final class Reflection {
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE_USE)
  @interface Marked {}

  /** Its constructor has parameter names, as if compiled with {@code -parameters}. */
  record Order(@Marked String customer, List<@Marked String> items) {}

  static final class Saved implements Serializable {
    Object content = new Object[] {this};
  }

  private Reflection() {}

  static void run() {
    for (Class<?> type :
        List.of(Order.class, Saved.class, HashMap.class, Thread.class, Thread.State.class)) {
      // Sorted, since reflection promises no order.
      Stream.of(type.getDeclaredFields(), type.getDeclaredClasses(), type.getInterfaces())
          .flatMap(members -> Stream.of(members).map(Object::toString))
          .sorted()
          .forEach(System.out::println);
      Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
          .map(Reflection::describe)
          .sorted()
          .forEach(System.out::println);
    }
    for (RecordComponent component : Order.class.getRecordComponents()) {
      System.out.println(component.getName() + ": " + component.getAnnotatedType());
    }
    System.out.println(ObjectStreamClass.lookup(Saved.class).getSerialVersionUID());
  }

  private static String describe(Executable code) {
    return code
        + Arrays.toString(code.getParameters())
        + Arrays.toString(code.getAnnotatedParameterTypes())
        + Arrays.toString(code.getDeclaredAnnotations());
  }
}
