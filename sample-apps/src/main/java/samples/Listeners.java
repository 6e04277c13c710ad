package samples;

import java.util.ArrayList;
import java.util.List;

/**
 * A listener that captures its owner closes a cycle that the source never spells out: window,
 * button, list of listeners, lambda, window.
 *
 * <p>The program opens 2,000 windows with one button each, and closes only every fourth. {@code rc}
 * reclaims the 500 closed windows and their buttons, and leaks the other 1,500 of each. The other
 * collectors reclaim everything.
 */
public final class Listeners {
  private static final int WINDOWS = 2_000;

  private static final class Button {
    final List<Runnable> listeners = new ArrayList<>();

    void click() {
      listeners.forEach(Runnable::run);
    }
  }

  private static final class Window {
    final Button save = new Button();
    int saves;

    void open() {
      save.listeners.add(() -> saves++);
    }

    void close() {
      save.listeners.clear();
    }
  }

  private Listeners() {}

  public static void main(String[] arguments) {
    int saves = 0;
    for (int i = 0; i < WINDOWS; i++) {
      Window window = new Window();
      window.open();
      window.save.click();
      saves += window.saves;
      if (i % 4 == 0) {
        window.close();
      }
    }
    System.out.println("Saved " + saves + " times in " + WINDOWS + " windows");
  }
}
