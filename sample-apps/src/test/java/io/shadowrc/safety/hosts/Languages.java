package io.shadowrc.safety.hosts;

import groovy.lang.GroovyShell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlin.sequences.SequencesKt;
import kotlin.text.StringsKt;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.FlowKt;
import scala.jdk.javaapi.CollectionConverters;

/** Code from the compilers of Kotlin, Scala and Groovy. The arguments are jars to verify whole. */
public final class Languages {
  private static final List<Integer> NUMBERS = IntStream.range(0, 200).boxed().toList();
  private static final String SCRIPT =
      """
      class Pet { def owner }
      class Owner {
        def pet
        Owner(name = 'nobody', pet = new Pet()) { this.pet = pet; pet.owner = this }
      }
      class Breeder extends Owner { Breeder(x) { super(x ?: 'anybody') } }
      (1..1000).collect { new Breeder(it % 2) }.count { it.pet.owner.is(it) }
      """;

  private Languages() {}

  public static void main(String[] jars) throws Exception {
    kotlin();
    var numbers = CollectionConverters.asScala(NUMBERS).toList();
    System.out.println(numbers.groupBy(number -> number % 7).mkString(" "));
    System.out.println(numbers.toVector().reverse());
    System.out.println(new GroovyShell().evaluate(SCRIPT));
    for (String jar : jars) {
      link(jar);
    }
    Ring.dropPairs();
  }

  /** These operators are suspending functions, and call others with default arguments. */
  private static void kotlin() throws InterruptedException {
    Flow<Integer> far = FlowKt.flowOn(FlowKt.asFlow(NUMBERS), Dispatchers.getDefault());
    Flow<Integer> sums = FlowKt.zip(far, FlowKt.drop(far, 1), (one, other, rest) -> one + other);
    Object collected =
        BuildersKt.runBlocking(
            EmptyCoroutineContext.INSTANCE,
            (scope, rest) -> FlowKt.toList(sums, new ArrayList<>(), rest));
    System.out.println(collected);
    System.out.println(
        SequencesKt.toList(SequencesKt.chunked(SequencesKt.asSequence(NUMBERS.iterator()), 9)));
    System.out.println(StringsKt.trimIndent("  one\n    two"));
  }

  private static void link(String jar) throws Exception {
    int linked = 0;
    try (JarFile file = new JarFile(jar)) {
      for (JarEntry entry : Collections.list(file.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.contains("-")) {
          name = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          try {
            // Asking for constructors has the JVM verify the class without initialising it.
            linked +=
                Class.forName(name, false, Languages.class.getClassLoader()).getConstructors()
                        == null
                    ? 0
                    : 1;
          } catch (NoClassDefFoundError optional) {
            System.out.println(name + " needs a library that is absent");
          }
        }
      }
    }
    System.out.println("linked " + linked);
  }
}
