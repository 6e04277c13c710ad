package samples.drivers;

import org.mozilla.javascript.Context;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.ScriptableObject;

/**
 * Compiles a script once. Each round runs it in a new global scope, where it indexes a text with
 * closures, prototypes, regular expressions and JSON. On JDK 17, 400 rounds make about 28 million
 * objects.
 */
public final class RhinoDriver {
  static final int WORDS = 1_000;

  static final String SOURCE =
      """
      function Entry(word) { this.word = word; this.places = []; }
      Entry.prototype.spread = function () {
        return this.places[this.places.length - 1] - this.places[0];
      };
      function counter() { var count = 0; return function next() { return ++count; }; }

      var index = {}, place = counter(), words = text.split(/\\s+/);
      words.slice(1).forEach(function (word, i) {
        var pair = words[i] + '-' + word;
        (index[pair] = index[pair] || new Entry(pair)).places.push(place());
      });
      var ranking = Object.keys(index)
          .map(function (pair) { return {pair: pair.toUpperCase(), spread: index[pair].spread()}; })
          .sort(function (a, b) { return b.spread - a.spread; });
      JSON.stringify(JSON.parse(JSON.stringify(ranking)).slice(0, 20));
      """;

  private RhinoDriver() {}

  public static void main(String[] arguments) throws Exception {
    try (Context context = Context.enter()) {
      Script script = context.compileString(SOURCE, "index.js", 1, null);
      Rounds.play(arguments, 4, random -> run(context, script, Words.several(random, WORDS)));
    }
  }

  private static String run(Context context, Script script, String text) {
    ScriptableObject scope = context.initSafeStandardObjects();
    ScriptableObject.putProperty(scope, "text", text);
    return Context.toString(script.exec(context, scope, scope));
  }
}
