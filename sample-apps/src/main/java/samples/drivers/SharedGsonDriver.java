package samples.drivers;

import com.google.gson.Gson;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Four threads share one {@code Gson}, with which each writes records as JSON and reads them back.
 */
public final class SharedGsonDriver {
  private static final int ORDERS = 100;

  private enum State {
    PLACED,
    PAID,
    SENT
  }

  private record Item(String name, int cents) {}

  private record Order(String customer, State state, List<Item> items) {}

  private SharedGsonDriver() {}

  public static void main(String[] arguments) throws Exception {
    Gson gson = new Gson();
    Workers.play(arguments, 20, random -> writeAndRead(gson, random));
  }

  private static String writeAndRead(Gson gson, Random random) {
    StringBuilder read = new StringBuilder();
    for (int left = ORDERS; left > 0; left--) {
      List<Item> items =
          Stream.generate(() -> new Item(Words.one(random), random.nextInt(10_000)))
              .limit(1 + random.nextInt(5))
              .toList();
      State state = State.values()[random.nextInt(State.values().length)];
      String json = gson.toJson(new Order(Words.several(random, 2), state, items));
      read.append(gson.fromJson(json, Order.class));
    }
    return read.toString();
  }
}
