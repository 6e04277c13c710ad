package io.shadowrc.safety.hosts;

import java.io.IOException;
import java.io.InputStream;

/** A loader that delegates nothing but {@code java.*}, as in OSGi, and defines the rest itself. */
final class Isolating extends ClassLoader {
  Isolating() {
    super(null);
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> known =
        name.startsWith("java.") ? Class.forName(name, false, null) : findLoadedClass(name);
    if (known != null) {
      return known;
    }
    try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null || !name.startsWith(Isolating.class.getPackageName())) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(null, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Runs a {@link Plugin} in a new loader, and returns that. */
  static ClassLoader runPlugin() throws ReflectiveOperationException {
    ClassLoader loader = new Isolating();
    ((Runnable) loader.loadClass(Plugin.class.getName()).getConstructor().newInstance()).run();
    return loader;
  }
}
