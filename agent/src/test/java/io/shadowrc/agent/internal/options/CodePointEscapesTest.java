package io.shadowrc.agent.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodePointEscapesTest {
  @ParameterizedTest
  @ValueSource(strings = {"report=😀.json", "app=𠮷é😀", "app=borð", "a%%u{1F600}%p%,%u{2c}%u{"})
  void whatIsEscapedComesBackAndHasNothingThatTheJvmGarbles(String options) throws Exception {
    String escaped = CodePointEscapes.escape(options);

    assertThat(escaped.codePoints()).allMatch(Character::isBmpCodePoint);
    assertThat(CodePointEscapes.unescape(escaped)).isEqualTo(options);
  }

  /** As JDK 17 and 25 deliver {@code r=😀.json,t=1000}, {@code a=é😀x} and {@code a=😀}. */
  @ParameterizedTest
  @ValueSource(strings = {"r=\u00f0\u009f\u0098\u0080.json,t=1", "a=é\u00f0\u009f", "a=\u00f0"})
  void refusesWhatTheJvmHasGarbled(String options) {
    assertThatThrownBy(() -> Options.parseAgent(options)).hasMessageContaining("%u{1F600}");
  }
}
