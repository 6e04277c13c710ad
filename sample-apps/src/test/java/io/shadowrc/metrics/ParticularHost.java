package io.shadowrc.metrics;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import com.sun.net.httpserver.spi.HttpServerProvider;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.net.URL;
import java.nio.file.Path;
import java.util.logging.LogManager;
import javax.management.MBeanServer;
import javax.management.MBeanServerBuilder;
import javax.management.MBeanServerDelegate;

/**
 * Waits for a byte, by when the exporters have run. Then it makes every choice that they must have
 * left to it, and starts a child that has only {@code java.base}.
 */
public final class ParticularHost {
  public static final class OwnLogs extends LogManager {}

  public static final class OwnBeans extends MBeanServerBuilder {
    @Override
    public MBeanServer newMBeanServer(String name, MBeanServer outer, MBeanServerDelegate to) {
      System.out.println("own MBean server");
      return super.newMBeanServer(name, outer, to);
    }
  }

  public static final class OwnServers extends HttpServerProvider {
    @Override
    public HttpServer createHttpServer(InetSocketAddress address, int backlog) {
      throw new UnsupportedOperationException();
    }

    @Override
    public HttpsServer createHttpsServer(InetSocketAddress address, int backlog) {
      throw new UnsupportedOperationException();
    }
  }

  public static void main(String[] args) throws Exception {
    Rings.drop();
    System.out.println("ready");
    System.in.read();

    System.setProperty("java.util.logging.manager", OwnLogs.class.getName());
    System.setProperty("javax.management.builder.initial", OwnBeans.class.getName());
    System.setProperty("com.sun.net.httpserver.HttpServerProvider", OwnServers.class.getName());
    URL.setURLStreamHandlerFactory(protocol -> null);
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());
    System.out.println(HttpServerProvider.provider().getClass().getSimpleName());
    ManagementFactory.getPlatformMBeanServer();

    Metrics.addRegistry(new SimpleMeterRegistry());
    Metrics.counter("host.orders").increment();
    Metrics.globalRegistry.forEachMeter(meter -> System.out.println(meter.getId().getName()));
    System.out.println(Metrics.globalRegistry.getRegistries().size() + " registry");

    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--limit-modules=java.base,java.instrument",
                "-cp",
                System.getProperty("java.class.path"),
                Rings.class.getName())
            .inheritIO()
            .start();
    System.out.println("child exited with " + child.waitFor());
  }
}
