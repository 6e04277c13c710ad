package io.shadowrc.patterns;

import com.google.j2objc.annotations.RetainedWith;
import com.google.j2objc.annotations.Weak;

/** Drops 100 of each: a pair with a weak pointer back, a retained pair, and a plain pair. */
public final class Annotated {
  static final class Parent {
    final Child child = new Child(this);
  }

  static final class Child {
    @Weak final Parent parent;

    Child(Parent parent) {
      this.parent = parent;
    }
  }

  static final class Table {
    @RetainedWith final View view = new View(this);
  }

  record View(Table table) {}

  static final class Plain {
    final Inner inner = new Inner();

    final class Inner {
      Plain outer() {
        return Plain.this;
      }
    }
  }

  static Object latest = "";

  private Annotated() {}

  public static void main(String[] arguments) {
    for (int i = 0; i < 100; i++) {
      latest = new Parent();
      latest = new Table().view;
      latest = new Plain();
    }
    latest = "";
  }
}
