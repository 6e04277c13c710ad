package io.shadowrc.safety.hosts;

import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.logging.LogManager;
import javax.management.MBeanServer;
import javax.management.MBeanServerBuilder;
import javax.management.MBeanServerDelegate;

/** Sets, in {@code main}, properties that the JDK reads only once. */
public final class EarlySettings {
  public static final class OwnLogManager extends LogManager {}

  public static final class OwnBuilder extends MBeanServerBuilder {
    @Override
    public MBeanServer newMBeanServer(
        String domain, MBeanServer outer, MBeanServerDelegate delegate) {
      return super.newMBeanServer("own", outer, delegate);
    }
  }

  private EarlySettings() {}

  static void run() throws Exception {
    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    System.setProperty("javax.management.builder.initial", OwnBuilder.class.getName());
    System.setProperty("java.protocol.handler.pkgs", EarlySettings.class.getPackageName());
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "5");
    System.setProperty("user.timezone", "Pacific/Chatham");
    System.setProperty("java.net.preferIPv4Stack", "true");
    System.setProperty(
        "java.security.properties",
        Files.writeString(Path.of("own.security"), "own=yes").toString());

    System.out.println(java.security.Security.getProperty("own"));
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());
    System.out.println(ManagementFactory.getPlatformMBeanServer().getDefaultDomain());
    URLConnection connection = URI.create("jar:file:/absent.jar!/").toURL().openConnection();
    System.out.println(connection == null ? "own handler" : "the JDK's handler");
    System.out.println(ForkJoinPool.getCommonPoolParallelism());
    System.out.println(TimeZone.getDefault().getID());
    System.out.println(new TreeSet<>(System.getProperties().stringPropertyNames()));
    System.out.println(Thread.activeCount() + " thread");
  }
}
