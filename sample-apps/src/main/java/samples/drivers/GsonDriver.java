package samples.drivers;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Random;

/**
 * Each round builds a JSON tree of orders, prints it, parses it back and edits it. Every JSON
 * object is a {@code LinkedTreeMap}, whose entries form a ring. On JDK 17, 1,700 rounds make about
 * 29 million objects.
 */
public final class GsonDriver {
  private static final int ORDERS = 100;

  private GsonDriver() {}

  public static void main(String[] arguments) throws Exception {
    Gson gson = new Gson();
    Rounds.play(arguments, 20, random -> gson.toJson(bill(gson.toJson(orders(random)))));
  }

  private static JsonArray orders(Random random) {
    JsonArray orders = new JsonArray();
    for (int id = 0; id < ORDERS; id++) {
      JsonArray items = new JsonArray();
      for (int i = random.nextInt(5); i >= 0; i--) {
        JsonObject item = new JsonObject();
        item.addProperty("name", Words.one(random));
        item.addProperty("price", random.nextInt(10_000));
        items.add(item);
      }
      JsonObject order = new JsonObject();
      order.addProperty("id", id);
      order.addProperty("customer", Words.several(random, 2));
      order.addProperty("note", Words.several(random, 6));
      order.add("items", items);
      orders.add(order);
    }
    return orders;
  }

  private static JsonArray bill(String json) {
    JsonArray orders = JsonParser.parseString(json).getAsJsonArray();
    for (JsonElement element : orders) {
      JsonObject order = element.getAsJsonObject();
      int total = 0;
      for (JsonElement item : order.getAsJsonArray("items")) {
        total += item.getAsJsonObject().get("price").getAsInt();
      }
      order.remove("note");
      order.addProperty("total", total);
    }
    return orders;
  }
}
