package io.shadowrc.safety.hosts;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import com.sun.net.httpserver.spi.HttpServerProvider;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.matcher.ElementMatchers;
import org.mockito.Mockito;
import org.objectweb.asm.ClassReader;

/** Has its own versions of the agent's libraries, and mocks classes that have barriers. */
public final class Libraries {
  /** Final, so that Mockito has to retransform it. */
  public static final class Mocked {
    Object self;

    public String tie() {
      self = this;
      return "real";
    }
  }

  public static final class OwnProvider extends HttpServerProvider {
    @Override
    public HttpServer createHttpServer(InetSocketAddress address, int backlog) {
      throw new UnsupportedOperationException();
    }

    @Override
    public HttpsServer createHttpsServer(InetSocketAddress address, int backlog) {
      throw new UnsupportedOperationException();
    }
  }

  private Libraries() {}

  public static void main(String[] arguments) throws Exception {
    System.setProperty("com.sun.net.httpserver.HttpServerProvider", OwnProvider.class.getName());
    System.out.println(HttpServerProvider.provider().getClass());
    for (Class<?> type : List.of(ClassReader.class, ByteBuddy.class, Metrics.class)) {
      System.out.println(type.getProtectionDomain().getCodeSource().getLocation());
    }
    System.out.println(new ClassReader(Ring.class.getName()).getSuperName());
    System.out.println(
        new ByteBuddy()
            .subclass(Object.class)
            .method(ElementMatchers.isToString())
            .intercept(FixedValue.value("made by Byte Buddy"))
            .make()
            .load(Libraries.class.getClassLoader())
            .getLoaded()
            .getConstructor()
            .newInstance());
    Metrics.addRegistry(new SimpleMeterRegistry());
    Metrics.counter("visits").increment();
    System.out.println(Metrics.globalRegistry.getMeters().size() + " meter");
    mock();
    Ring.dropPairs();
  }

  @SuppressWarnings("DirectInvocationOnMock") // The mock is the program that is watched.
  private static void mock() {
    Mocked mock = Mockito.mock(Mocked.class);
    Mockito.when(mock.tie()).thenReturn("mocked");
    List<String> spy = Mockito.spy(new ArrayList<String>());
    spy.add(mock.tie());
    Mockito.verify(spy).add("mocked");
    for (int round = 0; round < Ring.PAIRS; round++) {
      spy.set(0, new Mocked().tie());
    }
    System.out.println(mock.tie() + " and " + spy.get(0));
  }
}
