package io.shadowrc.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shadowrc.junit.NoLeakingCycles;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs some of its classes of tests, and prints how each test, and each class that failed, ended.
 */
final class Suite {
  static final class Parent {
    final List<Child> children = new ArrayList<>();

    Child add() {
      Child child = new Child();
      children.add(child);
      child.parent = this;
      return child;
    }
  }

  static final class Child {
    Parent parent;
  }

  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Methods {
    @Test
    void aLeaksUnasked() {
      assertThat(new Parent().add()).isNotNull();
    }

    @Test
    @NoLeakingCycles
    @SuppressWarnings("JdkObsolete")
    void bUntiesItsCycle() {
      Child child = new Parent().add();
      child.parent = null;
      // An assertion and a linked list have cycles too, which are not the test's.
      assertThat(new LinkedList<>(List.of(child, child, child))).hasSize(3);
    }

    @Test
    @NoLeakingCycles
    void cLeaks() {
      assertThat(new Parent().add()).isNotSameAs(new Parent().add());
    }

    @Test
    @NoLeakingCycles(suppress = "known.txt")
    void dLeaksWhatIsKnown() {
      assertThat(new Parent().add()).isNotNull();
    }

    @Test
    @NoLeakingCycles
    void eLeaksAgain() {
      assertThat(new Parent().add()).isNotNull();
    }
  }

  @NoLeakingCycles
  static class Fields {
    private final Parent parent = new Parent();

    @Nested
    class Inner {
      @Test
      void keepsItsCycleInAField() {
        assertThat(parent.add().parent).isSameAs(parent);
      }
    }
  }

  /** Jackson's mapper and its factory refer to each other. */
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Scoped {
    @Test
    @NoLeakingCycles
    void aCallsALibrary() {
      assertThat(new ObjectMapper().getFactory().getCodec()).isNotNull();
    }

    @Test
    @NoLeakingCycles(scope = "app")
    void bCallsALibraryInTheScopeApp() {
      aCallsALibrary();
    }

    @Test
    @NoLeakingCycles(scope = "app")
    void cLeaksInTheScopeApp() {
      assertThat(new Parent().add()).isNotNull();
    }
  }

  @Order(1)
  static class First {
    static Thread recorder;

    @Test
    @NoLeakingCycles
    void attaches() {
      recorder = recorder().orElseThrow();
    }
  }

  @Order(2)
  static class Between {
    static Child kept;

    /** Under a recording, so many objects would make the agent force several collections. */
    @Test
    void isNotRecorded() {
      long before = fullCollections();
      for (int count = 0; count < 3_000_000; count++) {
        kept = new Parent().add();
      }
      assertThat(fullCollections()).isEqualTo(before);
    }

    private static long fullCollections() {
      return ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> collector.getName().equals("G1 Old Generation"))
          .findFirst()
          .orElseThrow()
          .getCollectionCount();
    }
  }

  @Order(3)
  @NoLeakingCycles
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Last {
    @Test
    void aHasTheSameAgent() {
      assertThat(recorder()).containsSame(First.recorder);
    }

    @Test
    void bDropsACycleFromThePause() {
      Between.kept = null;
    }
  }

  private static Optional<Thread> recorder() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("shadowrc-recorder"))
        .findFirst();
  }

  public static void main(String[] arguments) {
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest() || result.getThrowable().isPresent()) {
              System.out.println("== " + test.getDisplayName() + " " + result.getStatus());
              result.getThrowable().ifPresent(failure -> System.out.println(failure.getMessage()));
            }
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .enableImplicitConfigurationParameters(false)
                .configurationParameter(
                    ClassOrderer.DEFAULT_ORDER_PROPERTY_NAME,
                    ClassOrderer.OrderAnnotation.class.getName())
                .selectors(Stream.of(arguments).map(DiscoverySelectors::selectClass).toList())
                .build(),
            listener);
    System.out.println("== recording " + recorder().isPresent());
  }
}
