package io.shadowrc.agent.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  @ParameterizedTest
  @CsvSource({"9464, 127.0.0.1, 9464", "0.0.0.0:80, 0.0.0.0, 80", "[::1]:65535, [::1], 65535"})
  void readsWhereToListen(String value, String host, int port) throws Exception {
    URI address = Options.parseAgent("prometheus=" + value).prometheus().orElseThrow();
    assertThat(address).hasHost(host).hasPort(port);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "65536", "-1", "host", ":80", "a:", "::1:80", "80/x", "a@b:80"})
  void refusesWhatIsNoPort(String value) {
    assertThatThrownBy(() -> Options.parseAgent("prometheus=" + value))
        .isInstanceOf(BadOptionException.class)
        .hasMessageContaining("for prometheus: expected a port");
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:4318, http://localhost:4318/v1/metrics",
    "http://otel_collector:4318, http://otel_collector:4318/v1/metrics",
    "https://localhost/?a=b%20c, https://localhost/v1/metrics?a=b%20c",
    "http://[::1]:1/métriques, http://[::1]:1/m%C3%A9triques"
  })
  void readsWhereToPush(String value, String url) throws Exception {
    Options options = Options.parseAgent("otlp=" + value + ",otlp-interval=2m");
    assertThat(options.otlp()).contains(URI.create(url));
    assertThat(options.otlpInterval()).isEqualTo(Duration.ofMinutes(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost:4318", "grpc://localhost", "http://", "http://a b"})
  void refusesWhatIsNoHttpUrl(String value) {
    assertThatThrownBy(() -> Options.parseAgent("otlp=" + value))
        .isInstanceOf(BadOptionException.class)
        .hasMessageContaining("for otlp: expected an http or https URL");
  }

  @Test
  void findsAHostWithAnUnderscore() {
    URI url = URI.create("http://otel_collector:4318/");

    assertThat(Addresses.hostOf(url)).isEqualTo("otel_collector");
    assertThat(Addresses.portOf(url)).isEqualTo(4318);
  }

  @Test
  void refusesAPasswordWithoutShowingIt() {
    assertThatThrownBy(() -> Options.parseAgent("otlp=https://me:sesame@localhost/"))
        .hasMessageContaining("password")
        .hasMessageNotContaining("sesame");
  }
}
