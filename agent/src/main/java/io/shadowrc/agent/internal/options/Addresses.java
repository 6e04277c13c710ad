package io.shadowrc.agent.internal.options;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads network addresses, without looking any name up. */
public final class Addresses {
  /** {@link URI} finds no host in a name with an underscore, which Docker allows. */
  private static final Pattern AUTHORITY =
      Pattern.compile("([\\w.-]+|\\[[^\\]]+\\])(?::(\\d{1,5})?)?");

  private Addresses() {}

  /** {@code [host:]port}, as the authority of a URI. */
  static URI listener(Assignment assignment) throws BadOptionException {
    String text = assignment.value().strip();
    String authority = text.contains(":") ? text : "127.0.0.1:" + text;
    URI address = parse("http://" + authority);
    if (address == null || portOf(address) < 0 || !authority.equals(address.getRawAuthority())) {
      throw new BadOptionException(
          assignment.option(),
          text,
          "expected a port from 1 to 65535, alone or after a host, such as 9464 or 0.0.0.0:9464");
    }
    return address;
  }

  /** An OTLP/HTTP endpoint. One without a path gets the usual one. */
  static URI receiver(Assignment assignment) throws BadOptionException {
    String text = assignment.value().strip();
    if (text.matches("[^/]*//[^/]*@.*")) {
      // Without the value, which holds a password.
      throw new BadOptionException("bad value for otlp: a user name or password is not supported");
    }
    URI url = parse(text);
    if (url == null) {
      throw new BadOptionException(
          assignment.option(),
          // The query may hold a token.
          text.replaceFirst("\\?.*", "?..."),
          "expected an http or https URL, such as http://localhost:4318/v1/metrics");
    }
    if (url.getRawPath().length() > 1) {
      return url;
    }
    return url.resolve("/v1/metrics" + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
  }

  public static String hostOf(URI address) {
    Matcher authority = authorityOf(address);
    return authority.matches() ? authority.group(1) : "";
  }

  /** Negative if none is given. */
  public static int portOf(URI address) {
    Matcher authority = authorityOf(address);
    return authority.matches() && authority.group(2) != null
        ? Integer.parseInt(authority.group(2))
        : -1;
  }

  private static Matcher authorityOf(URI address) {
    return AUTHORITY.matcher(Objects.requireNonNullElse(address.getRawAuthority(), ""));
  }

  private static @Nullable URI parse(String text) {
    try {
      URI url = new URI(new URI(text).toASCIIString());
      boolean usable =
          ("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))
              && !hostOf(url).isEmpty()
              && portOf(url) != 0
              && portOf(url) <= 0xffff;
      return usable ? url : null;
    } catch (URISyntaxException malformed) {
      return null;
    }
  }
}
