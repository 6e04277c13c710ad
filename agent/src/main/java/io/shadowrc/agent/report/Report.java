package io.shadowrc.agent.report;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.result.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a report says.
 *
 * @param subject the main class or jar of a watched program, never its arguments; or a file's name
 * @param incomplete why recording stopped early or had no final verdict; absent if it is complete
 * @param watch absent unless a live program was watched
 */
public record Report(
    String subject,
    Settings settings,
    Result result,
    @Nullable String incomplete,
    List<String> warnings,
    @Nullable Watch watch) {}
