package io.shadowrc.agent.control;

/**
 * The agent's answer.
 *
 * @param status for the command to exit with
 * @param text whole lines, for standard output
 * @param error one line, or empty
 */
public record Reply(int status, String text, String error) {
  public static final int DONE = 0;
  public static final int CHECK_FAILED = 1;
  public static final int BAD_USAGE = 2;
  public static final int CANNOT_ATTACH = 3;

  public static Reply done(String text) {
    return new Reply(DONE, text, "");
  }

  public static Reply failed(int status, String error) {
    return new Reply(status, "", error);
  }
}
