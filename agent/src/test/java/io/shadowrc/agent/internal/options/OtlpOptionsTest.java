package io.shadowrc.agent.internal.options;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtlpOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "sesame, :1: expected a header",
    "Bearer sesame: x, :1: expected a header",
    "Key: sesame é, :1: expected a header",
    "Content-Length: sesame, sets Content-Length itself",
    "'# sesame', has no header"
  })
  void refusesABadFileWithoutQuotingIt(String text, String error, @TempDir Path directory)
      throws IOException {
    Path file = Files.writeString(directory.resolve("headers"), text);

    assertThatThrownBy(() -> Options.parseAgent("otlp=http://localhost,otlp-headers=" + file))
        .hasMessageContaining(error)
        .hasMessageNotContaining("sesame");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "otlp=http://localhost,otlp-headers=Authorization: sesame | takes a file",
        "otlp=htp://localhost/?key=sesame | expected an http or https URL",
        "otlp=http://localhost,otlp-attributes=home=http://localhost | as %3A",
        "otlp=http://localhost,otlp-attributes=load=5% | as %25",
        "otlp-attributes=service.name=shop | need the option 'otlp'"
      })
  void refusesABadValueWithoutItsToken(String options, String error) {
    assertThatThrownBy(() -> Options.parseAgent(options))
        .hasMessageContaining(error)
        .hasMessageNotContaining("sesame");
  }
}
