package samples.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs rivals in turn, over and over, so that a slow spell of the machine falls on them all. */
record Turns(int repetitions) {
  /** One way of running a program. */
  interface Rival {
    Sample run() throws IOException, InterruptedException;
  }

  /** The samples of each rival. */
  List<List<Sample>> take(Rival... rivals) throws IOException, InterruptedException {
    List<List<Sample>> samples =
        Stream.of(rivals).<List<Sample>>map(each -> new ArrayList<>()).toList();
    for (int turn = 0; turn < repetitions * rivals.length; turn++) {
      samples.get(turn % rivals.length).add(rivals[turn % rivals.length].run());
    }
    return samples;
  }

  /** As {@link #take}, for rivals that must all print the same. */
  List<List<Sample>> takeAlike(Rival... rivals) throws IOException, InterruptedException {
    List<List<Sample>> samples = take(rivals);
    List<String> outputs =
        samples.stream().flatMap(List::stream).map(Sample::output).distinct().toList();
    if (outputs.size() > 1) {
      throw new IllegalStateException("the output differs: " + outputs);
    }
    return samples;
  }
}
