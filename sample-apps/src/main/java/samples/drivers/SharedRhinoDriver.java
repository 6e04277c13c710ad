package samples.drivers;

import org.mozilla.javascript.Context;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/**
 * Four threads run the script of {@link RhinoDriver} as a server would. They share the compiled
 * script and one sealed set of standard objects, and each run has a scope of its own.
 */
public final class SharedRhinoDriver {
  private SharedRhinoDriver() {}

  public static void main(String[] arguments) throws Exception {
    try (Context context = Context.enter()) {
      Scriptable standard = context.initSafeStandardObjects(null, true);
      Script script = context.compileString(RhinoDriver.SOURCE, "index.js", 1, null);
      // Rhino makes some standard objects on first use, which must not happen in two threads.
      run(script, standard, "cell count");
      Workers.play(
          arguments, 5, random -> run(script, standard, Words.several(random, RhinoDriver.WORDS)));
    }
  }

  private static String run(Script script, Scriptable standard, String text) {
    try (Context context = Context.enter()) {
      Scriptable scope = context.newObject(standard);
      scope.setPrototype(standard);
      scope.setParentScope(null);
      ScriptableObject.putProperty(scope, "text", text);
      return Context.toString(script.exec(context, scope, scope));
    }
  }
}
