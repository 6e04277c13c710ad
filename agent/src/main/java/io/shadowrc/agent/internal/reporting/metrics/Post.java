package io.shadowrc.agent.internal.reporting.metrics;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shadowrc.agent.internal.options.Addresses;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** One OTLP request over HTTP. It has no time limit of its own: another thread aborts it. */
final class Post {
  private final URI url;
  private final List<Map.Entry<String, String>> headers;
  private final Socket socket = new Socket(Proxy.NO_PROXY);

  Post(OtlpReceiver receiver) {
    this.url = receiver.url;
    this.headers = receiver.headers;
  }

  OtlpResponse send(byte[] body) throws IOException, GeneralSecurityException {
    boolean secure = url.getScheme().equalsIgnoreCase("https");
    int usualPort = secure ? 443 : 80;
    int port = Addresses.portOf(url) < 0 ? usualPort : Addresses.portOf(url);
    socket.connect(new InetSocketAddress(Addresses.hostOf(url), port));
    socket.setTcpNoDelay(true);
    try (Socket line = secure ? encrypt(port) : socket) {
      OutputStream out = line.getOutputStream();
      out.write(head(body.length).getBytes(US_ASCII));
      out.write(body);
      return new OtlpResponse(new BufferedInputStream(line.getInputStream()));
    }
  }

  void abort() {
    Sockets.hangUp(socket);
  }

  private String head(int length) {
    String query = url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
    return String.join(
        "\r\n",
        "POST " + url.getRawPath() + query + " HTTP/1.1",
        "Host: " + url.getRawAuthority(),
        "Content-Type: application/x-protobuf",
        "Content-Length: " + length,
        "Connection: close",
        userHeaders() + "\r\n");
  }

  private String userHeaders() {
    StringBuilder lines = new StringBuilder();
    headers.forEach(header -> lines.append(header.getKey() + ": " + header.getValue() + "\r\n"));
    if (headers.stream().noneMatch(header -> header.getKey().equalsIgnoreCase("User-Agent"))) {
      lines.append("User-Agent: ShadowRC\r\n");
    }
    return lines.toString();
  }

  private Socket encrypt(int port) throws IOException, GeneralSecurityException {
    // Not the default context, which the program may have yet to configure.
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, null, null);
    SSLSocket tls =
        (SSLSocket)
            context.getSocketFactory().createSocket(socket, Addresses.hostOf(url), port, true);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    tls.setSSLParameters(parameters);
    return tls;
  }
}
