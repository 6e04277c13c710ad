package samples.drivers;

import java.util.Random;

/** The main loop of every driver. */
final class Rounds {
  /** One unit of work. It returns text that depends on all it computed. */
  interface Round {
    String play(Random random) throws Exception;
  }

  private Rounds() {}

  /**
   * Plays as many rounds as the only argument says, and prints a checksum of their results. With
   * {@code -Drounds.timed=true} it first prints the nanoseconds that the second half took.
   */
  static void play(String[] arguments, int byDefault, Round round) throws Exception {
    if (arguments.length > 1 || (arguments.length == 1 && !arguments[0].matches("[0-9]{1,9}"))) {
      System.err.println("Give a number of rounds, or nothing for " + byDefault + ".");
      System.exit(2);
    }
    int rounds = arguments.length == 0 ? byDefault : Integer.parseInt(arguments[0]);
    Random random = new Random(2007);
    long checksum = 0;
    long halfway = 0;
    for (int i = 0; i < rounds; i++) {
      halfway = i == rounds / 2 ? System.nanoTime() : halfway;
      checksum = 31 * checksum + round.play(random).hashCode();
    }
    if (Boolean.getBoolean("rounds.timed")) {
      System.out.println(System.nanoTime() - halfway);
    }
    System.out.println(rounds + " rounds, checksum " + Long.toHexString(checksum));
  }
}
