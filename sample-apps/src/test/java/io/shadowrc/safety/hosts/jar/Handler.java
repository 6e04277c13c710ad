package io.shadowrc.safety.hosts.jar;

import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;

/** A host's own handler of {@code jar:} URLs. The JDK finds it by this package's name. */
public final class Handler extends URLStreamHandler {
  @Override
  protected URLConnection openConnection(URL url) {
    return null;
  }
}
