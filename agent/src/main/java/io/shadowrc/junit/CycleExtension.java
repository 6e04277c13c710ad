package io.shadowrc.junit;

import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.options.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.platform.commons.support.AnnotationSupport;

/** Asks the agent, before and after each test, which cycles have died. */
final class CycleExtension
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private static final Namespace NAMESPACE = Namespace.create(CycleExtension.class);

  /** What died between the tests of a class: a test's fields let go only once it has ended. */
  private record Leftovers(List<String> cycles) {}

  @Override
  public void beforeAll(ExtensionContext context) {
    begin(context);
    context.getStore(NAMESPACE).put(Leftovers.class, new Leftovers(new ArrayList<>()));
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    begin(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (hasBegun(context)) {
      failOn("The test", agent(context).cyclesSinceLastAsked(optionsOf(context)));
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (hasBegun(context)) {
      String last = agent(context).cyclesSinceLastAsked(optionsOf(context));
      failOn("The fields or the set-up of the tests", String.join("", leftovers(context)) + last);
    }
  }

  private static void begin(ExtensionContext context) {
    ExtensionContext enclosing = context.getParent().orElse(context);
    leftovers(context).add(agent(context).cyclesSinceLastAsked(optionsOf(enclosing)));
    context.getStore(NAMESPACE).put(context.getUniqueId(), true);
  }

  /** If it has not, it has failed already. */
  private static boolean hasBegun(ExtensionContext context) {
    return context.getStore(NAMESPACE).get(context.getUniqueId()) != null;
  }

  /** Outside an annotated class, what dies between tests is nobody's concern. */
  private static List<String> leftovers(ExtensionContext context) {
    Leftovers found = context.getStore(NAMESPACE).get(Leftovers.class, Leftovers.class);
    return found == null ? new ArrayList<>() : found.cycles();
  }

  /** It is in use until the top-level class is done. */
  private static Agent agent(ExtensionContext context) {
    ExtensionContext outermost =
        outwards(context)
            .filter(each -> each.getTestClass().isPresent())
            .reduce(context, (inner, outer) -> outer);
    Agent agent =
        context
            .getRoot()
            .getStore(NAMESPACE)
            .getOrComputeIfAbsent(Agent.class, key -> new Agent(), Agent.class);
    return outermost
        .getStore(NAMESPACE)
        .getOrComputeIfAbsent(Agent.Use.class, key -> agent.use(), Agent.Use.class)
        .agent();
  }

  private static List<Assignment> optionsOf(ExtensionContext context) {
    List<NoLeakingCycles> annotations =
        outwards(context)
            .flatMap(
                each ->
                    AnnotationSupport.findAnnotation(each.getElement(), NoLeakingCycles.class)
                        .stream())
            .toList();
    List<Assignment> options = new ArrayList<>();
    annotations.stream()
        .flatMap(annotation -> Stream.of(annotation.suppress()))
        .distinct()
        .forEach(file -> options.add(new Assignment(Option.SUPPRESS, file)));
    annotations.stream()
        .map(NoLeakingCycles::scope)
        .filter(scope -> !scope.isEmpty())
        .findFirst()
        .ifPresent(
            scope -> {
              options.add(new Assignment(Option.SCOPE, scope));
              options.add(new Assignment(Option.APP, context.getRequiredTestClass().getName()));
            });
    return options;
  }

  private static Stream<ExtensionContext> outwards(ExtensionContext context) {
    return Stream.concat(
        Stream.of(context), context.getParent().stream().flatMap(CycleExtension::outwards));
  }

  private static void failOn(String culprit, String cycles) {
    if (!cycles.isEmpty()) {
      throw new AssertionError(
          culprit + " left cycles that reference counting would leak:\n" + cycles);
    }
  }
}
